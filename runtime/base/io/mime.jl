# `MIME`, which comes early, since any type's `show` may name it.

export MIME, @MIME_str

struct MIME{mime} end

macro MIME_str(name) MIME{Symbol(name)} end

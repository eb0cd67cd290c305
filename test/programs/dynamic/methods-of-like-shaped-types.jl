# Closures of one shape that only generic code makes must each keep their own JavaScript method.
struct Metres; n::Int; end
struct Seconds; n::Int; end
struct Length; unit::Metres; end
struct Duration; unit::Seconds; end
dump(Length(Metres(2)))
dump(Duration(Seconds(3)))

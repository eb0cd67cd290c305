# Where Julia keeps the names of paths and files, and `open` by the flags of POSIX.
module Filesystem

import Base: abspath, basename, cd, chmod, contractuser, cp, ctime, dirname, expanduser, filemode, filesize, gperm, hardlink
import Base: homedir, isabspath, isblockdev, ischardev, isdir, isdirpath, isfifo, isfile, islink, ismount, ispath, issetgid
import Base: issetuid, issocket, issticky, joinpath, lstat, mkdir, mkpath, mktemp, mktempdir, mtime, mv, normpath, operm, pwd
import Base: readdir, readlink, realpath, relpath, rm, samefile, splitdir, splitdrive, splitext, splitpath, stat, symlink
import Base: tempdir, tempname, touch, uperm, walkdir, StatStruct

export File, JL_O_RDONLY, JL_O_WRONLY, JL_O_RDWR, JL_O_CREAT, JL_O_EXCL, JL_O_TRUNC, JL_O_APPEND

const File = IOStream
const path_separator = "/"

const JL_O_RDONLY = 0x00
const JL_O_WRONLY = 0x01
const JL_O_RDWR = 0x02
const JL_O_CREAT = 0x0040
const JL_O_EXCL = 0x0080
const JL_O_TRUNC = 0x0200
const JL_O_APPEND = 0x0400

pathsep(paths::AbstractString...) = path_separator

function open(path::AbstractString, flags::Integer, mode::Integer = 0)
    has(flag) = flags & flag != 0
    is_new = has(JL_O_CREAT) && !ispath(path)
    has(JL_O_EXCL) && !is_new && throw(Base.IOError("open($(repr(path)), $flags, $mode): file already exists (EEXIST)", -17))
    modes = (!has(JL_O_WRONLY), has(JL_O_WRONLY | JL_O_RDWR), has(JL_O_CREAT), has(JL_O_TRUNC), has(JL_O_APPEND))
    file = Base.open_file(String(path), modes)
    is_new && chmod(path, mode)
    return file
end

end

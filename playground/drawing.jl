# A Julia set. The playground gives each program a `canvas`.
using JavaScript

function escape_time(z, c; most = 120)
    for step in 1:most
        abs2(z) > 4 && return step / most
        z = z^2 + c
    end
    return 1.0
end

function paint!(pixels, width, height, c)
    at = 0
    for row in 1:height, column in 1:width
        z = complex(column - width / 2, row - height / 2) * (3.2 / width)
        t = sqrt(escape_time(z, c))
        for part in (t^2, t^3 * 0.9, 0.15 + 2.6t * (1 - t), 1.0)
            pixels[at += 1] = round(UInt8, 255part)
        end
    end
end

function animate(canvas::JSValue)
    width, height = canvas.width::Int, canvas.height::Int
    pen = canvas.getContext("2d")
    image = pen.createImageData(width, height)
    pixels = convert(Vector{UInt8}, image.data) # No copy.
    for angle in range(2.55, 2.95; length = 60)
        paint!(pixels, width, height, 0.7885 * cis(angle))
        pen.putImageData(image, 0, 0)
        sleep(0.02)
    end
end

animate(globalThis.canvas)
println("Done.")

module Planets

using JavaScript

export System, solar_system, step!, energy, draw, add_on_click

"Bodies in a plane, each place a complex number. The first is the star."
struct System
    masses::Vector{Float64}
    places::Vector{ComplexF64}
    velocities::Vector{ComplexF64}
end

# Keeps a close pass from flinging a body away.
const SOFTENING = 1e-4

function add_planet!(system::System, offset::ComplexF64)
    push!(system.masses, 1e-4)
    push!(system.places, system.places[1] + offset)
    push!(system.velocities, im * offset * sqrt(system.masses[1] / (abs2(offset) + SOFTENING)^1.5))
    system
end

"A star with `count` planets on circles."
function solar_system(count::Int)
    system = System([1.0], [0.0im], [0.0im])
    foreach(k -> add_planet!(system, 0.2k * cis(2.0k)), 1:count)
    system
end

function kick!(system::System, dt::Float64)
    (; masses, places, velocities) = system
    for i in eachindex(masses), j in 1:i-1
        gap = places[j] - places[i]
        pull = dt * gap / (abs2(gap) + SOFTENING)^1.5
        velocities[i] += masses[j] * pull
        velocities[j] -= masses[i] * pull
    end
end

"Moves the system on by `dt`, with the leapfrog method."
function step!(system::System, dt::Float64; substeps::Int = 1)
    h = dt / substeps
    for _ in 1:substeps
        kick!(system, h / 2)
        system.places .+= h .* system.velocities
        kick!(system, h / 2)
    end
end

"The total energy, which the motion conserves."
function energy(system::System)
    (; masses, places, velocities) = system
    total = 0.0
    for i in eachindex(masses)
        total += masses[i] * abs2(velocities[i]) / 2
        for j in 1:i-1
            total -= masses[i] * masses[j] / sqrt(abs2(places[i] - places[j]) + SOFTENING)
        end
    end
    total
end

"Paints the bodies over a fading picture of where they were."
function draw(system::System, canvas::JSValue)
    pen, size = canvas.getContext("2d"), canvas.width::Int
    pen.fillStyle = "rgb(11 16 32 / 15%)"
    pen.fillRect(0, 0, size, size)
    for (index, place) in enumerate(system.places)
        pen.fillStyle = index == 1 ? "gold" : "hsl($(70index) 80% 70%)"
        pen.beginPath()
        pen.arc(size * (1 + real(place)) / 2, size * (1 + imag(place)) / 2, index == 1 ? 12 : 5, 0, 2pi)
        pen.fill()
    end
end

"Adds a planet wherever the canvas is clicked."
function add_on_click(system::System, canvas::JSValue)
    function clicked(event::JSValue)
        x, y = Float64(event.offsetX / canvas.clientWidth), Float64(event.offsetY / canvas.clientHeight)
        add_planet!(system, complex(2x - 1, 2y - 1) - system.places[1])
        nothing
    end
    canvas.addEventListener("click", clicked)
    nothing
end

end

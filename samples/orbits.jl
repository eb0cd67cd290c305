# Three planets around a star, with a check that the simulation keeps their energy.

struct Vec
    x::Float64
    y::Float64
end

Base.:+(a::Vec, b::Vec) = Vec(a.x + b.x, a.y + b.y)
Base.:*(k::Real, a::Vec) = Vec(k * a.x, k * a.y)
magnitude(a::Vec) = sqrt(a.x^2 + a.y^2)

mutable struct Planet
    name::String
    position::Vec
    velocity::Vec
end

circling(name, radius) = Planet(name, Vec(radius, 0), Vec(0, 2π / sqrt(radius)))
gravity(position::Vec) = -4π^2 / magnitude(position)^3 * position
energy(planet::Planet) = magnitude(planet.velocity)^2 / 2 - 4π^2 / magnitude(planet.position)

function step!(planet::Planet, dt)
    planet.velocity += dt / 2 * gravity(planet.position)
    planet.position += dt * planet.velocity
    planet.velocity += dt / 2 * gravity(planet.position)
end

function simulate(planets; years = 10, steps = 100_000)
    for planet in planets
        before = energy(planet)
        for _ in 1:steps
            step!(planet, years / steps)
        end
        (; x, y) = planet.position
        kept = energy(planet) ≈ before ? "kept" : "lost"
        println(rpad(planet.name, 6), " at (", round(x, digits = 2), ", ", round(y, digits = 2), ") AU, energy $kept")
    end
end

simulate([circling("Venus", 0.72), circling("Earth", 1.0), circling("Mars", 1.52)])

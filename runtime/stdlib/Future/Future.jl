# What Base and Random were once to gain, under the names that older packages call.
module Future

using Random

copy!(target::Union{AbstractSet,AbstractDict,AbstractArray}, source) = Base.copy!(target, source)

# A step is two floats' worth of the stream.
randjump(rng::MersenneTwister, steps::Integer) = Random.jump(rng, 2 * big(steps))

end

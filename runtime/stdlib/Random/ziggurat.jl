# Normal and exponential variates, by Marsaglia and Tsang's ziggurat: 256 layers of equal area cover the density. A point
# in a random layer is taken at once if it lies under the layer above, and else is tested against the density itself.

const ziggurat_nor_r = 3.654152885361009
const ziggurat_nor_inv_r = inv(ziggurat_nor_r)
const ziggurat_exp_r = 7.69711747013105

# The widths of the layers: first the lowest, which stands for the tail too, and then from the top down.
function layer_widths(density, inverse, start_of_tail::BigFloat, area_of_tail::BigFloat)
    area = start_of_tail * density(start_of_tail) + area_of_tail
    widths = fill(Float64(area / density(start_of_tail)), 256)
    width, height = start_of_tail, density(start_of_tail)
    for layer in 256:-1:2
        widths[layer] = Float64(width)
        height += area / width
        layer > 2 && (width = inverse(height))
    end
    return widths
end

const NORMAL_WIDTHS = setprecision(128) do
    start = BigFloat("3.6541528853610087963519472518")
    density(x) = exp(-x * x / 2)
    # Laplace's continued fraction for the area of the tail.
    denominator = foldl((rest, k) -> start + k / rest, 200:-1:1; init = start)
    layer_widths(density, y -> sqrt(-2 * log(y)), start, density(start) / denominator)
end

const EXPONENTIAL_WIDTHS = setprecision(128) do
    start = BigFloat("7.6971174701310497140446280481")
    layer_widths(x -> exp(-x), y -> -log(y), start, exp(-start))
end

# The width of the layer above, with layers counted from 0.
@inline width_above(widths::Vector{Float64}, layer::Int) = layer == 1 ? 0.0 : Core.array_get(widths, ((layer - 1) & 255) + 1)

normal_density(x::Float64) = exp(-0.5 * x * x)
exponential_density(x::Float64) = exp(-x)

# The density at the foot of each layer, for packages with slow paths of their own.
const fi = [layer == 1 ? 1.0 : normal_density(NORMAL_WIDTHS[layer]) for layer in 1:256]
const fe = [layer == 1 ? 1.0 : exponential_density(EXPONENTIAL_WIDTHS[layer]) for layer in 1:256]

function is_under(density, widths::Vector{Float64}, rng::AbstractRNG, layer::Int, x::Float64)
    bottom, top = density(Core.array_get(widths, layer + 1)), density(width_above(widths, layer))
    return bottom + (top - bottom) * rand(rng) < density(x)
end

# 52 random bits as a float, and at least the lowest 16 of them as a small integer.
@inline ziggurat_bits(rng::AbstractRNG) = ziggurat_bits(Float64(bits_52(rng)))
@inline ziggurat_bits(bits::Float64) = (bits, Int(Core.float_to_int(Int, bits) % UInt16))

plain_exponential(rng::AbstractRNG) = -Core.float_math(:log1p, -rand(rng))

@inline function normal_from(rng::AbstractRNG, bits::Float64, low::Int)
    is_negative, layer = low & 1, (low >> 1) & 255
    size = (bits - is_negative) * 0x1p-52 * Core.array_get(NORMAL_WIDTHS, layer + 1)
    x = size * (1 - 2 * is_negative)
    return size < width_above(NORMAL_WIDTHS, layer) ? x : randn_unlikely(rng, layer, (low >> 1) % UInt16, x)
end

@noinline function randn_unlikely(rng, layer, magnitude, x)
    layer > 0 && return is_under(normal_density, NORMAL_WIDTHS, rng, Core.int_small(layer), x) ? x : randn(rng)
    while true
        excess, height = plain_exponential(rng) * ziggurat_nor_inv_r, plain_exponential(rng)
        excess^2 < 2 * height && return (ziggurat_nor_r + excess) * (iszero(magnitude & 0x0100) ? 1.0 : -1.0)
    end
end

@inline function exponential_from(rng::AbstractRNG, bits::Float64, low::Int)
    layer = low & 255
    x = bits * 0x1p-52 * Core.array_get(EXPONENTIAL_WIDTHS, layer + 1)
    return x < width_above(EXPONENTIAL_WIDTHS, layer) ? x : randexp_unlikely(rng, layer, x)
end

@noinline function randexp_unlikely(rng, layer, x)
    layer == 0 && return ziggurat_exp_r + plain_exponential(rng)
    return is_under(exponential_density, EXPONENTIAL_WIDTHS, rng, Core.int_small(layer), x) ? x : randexp(rng)
end

# Whether the generator has filled `A` with the bits for all its variates at once, as it does with a long one.
fill_bits_52!(::AbstractRNG, ::AbstractArray) = false

for (draw, fill!, from_bits) in ((:randn, :randn!, :normal_from), (:randexp, :randexp!, :exponential_from))
    @eval begin
        $draw(rng::AbstractRNG) = $from_bits(rng, ziggurat_bits(rng)...)
        $draw(rng::AbstractRNG, ::Type{T}) where {T<:IEEEFloat} = T($draw(rng))
        $draw(rng::AbstractRNG, ::Type{T}, dims::Dims) where {T} = $fill!(rng, Array{T}(undef, dims))
        $draw(rng::AbstractRNG, ::Type{T}, n::Integer, dims::Integer...) where {T} = $draw(rng, T, map(Int, (n, dims...)))
        $draw(rng::AbstractRNG, n::Integer, dims::Integer...) = $draw(rng, Float64, n, dims...)
        $draw(rng::AbstractRNG, dims::Dims) = $draw(rng, Float64, dims)
        $draw(arguments::Union{Integer,Dims}...) = $draw(default_rng(), arguments...)
        $draw(::Type{T}, arguments::Union{Integer,Dims}...) where {T} = $draw(default_rng(), T, arguments...)
        $fill!(A::AbstractArray) = $fill!(default_rng(), A)

        function $fill!(rng::AbstractRNG, A::AbstractArray{T}) where {T}
            fill_bits_52!(rng, A) || return fill_each!(() -> $draw(rng, T), A)
            for k in eachindex(A)
                A[k] = $from_bits(rng, ziggurat_bits(Float64(A[k]))...)
            end
            return A
        end
    end
end

randn(rng::AbstractRNG, ::Type{Complex{T}}) where {T<:AbstractFloat} = Complex{T}(randn(rng, T), randn(rng, T)) * root_of_half(T)
root_of_half(::Type{T}) where {T} = T <: IEEEFloat ? T(sqrt(0.5)) : sqrt(T(0.5))

# Other floats have no tables. This is Marsaglia's polar method.
function randn(rng::AbstractRNG, ::Type{T}) where {T<:AbstractFloat}
    while true
        u, v = 2 * rand(rng, T) - 1, 2 * rand(rng, T) - 1
        radius_squared = u * u + v * v
        0 < radius_squared < 1 && return u * sqrt(-2 * log(radius_squared) / radius_squared)
    end
end

randexp(rng::AbstractRNG, ::Type{T}) where {T<:AbstractFloat} = -log1p(-rand(rng, T))

mutable struct Grid
    cells::Vector{Float64}
    width::Int
end

const GRID = Grid(zeros(9), 3)

function subject(row)
    grid = GRID
    total = 0.0
    for column in 1:3
        total += @inbounds grid.cells[row*grid.width+column]
    end
    total
end

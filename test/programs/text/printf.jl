# Printf as it is since Julia 1.6, which rounds a tie to even.
using Printf
@printf("[%5s] [%-5s] [%.2s] [%3c] [%#o] [%#X] [%.4d] [%+.0e] [%G] [%08.3f] [%-+6d|]\n", "é", :ab, "xyz", 'q', 8, 255, -7, 12345.0, 1e-10, -3.14159, 5)
@printf("%.0f %.0f %.2f %a %10.3g| %d %s\n", 0.5, 1.5, 0.125, 1.0, 1234.5, true, 1 // 2)
values = (1, 2.5, "three")
println(@sprintf("%d %.2f %s", values...), " ", @sprintf("%.30f", big"0.1"), " ", @sprintf("100%%"))

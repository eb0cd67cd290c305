import julia from "jl2js/vite";

export default { plugins: [julia()] };

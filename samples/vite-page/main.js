import { add_on_click, draw, energy, solar_system, step } from "./planets.jl";

const canvas = document.querySelector("canvas");
const system = solar_system(4);
add_on_click(system, canvas);

function frame() {
  step(system, 0.01, { substeps: 20 });
  draw(system, canvas);
  document.querySelector("#bodies").value = system.masses.length;
  document.querySelector("#energy").value = energy(system).toExponential(4);
  requestAnimationFrame(frame);
}

frame();

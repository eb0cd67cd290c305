// Stresses run-time dispatch over an array holding four classes.

const lcg = (s) => (Math.imul(1664525, s) + 1013904223) >>> 0;

class Circle {
  constructor(radius) {
    this.radius = radius;
  }
  area() {
    return Math.PI * (this.radius * this.radius);
  }
  perimeter() {
    return 2 * Math.PI * this.radius;
  }
}

class Rectangle {
  constructor(width, height) {
    this.width = width;
    this.height = height;
  }
  area() {
    return this.width * this.height;
  }
  perimeter() {
    return 2 * (this.width + this.height);
  }
}

class RightTriangle {
  constructor(base, height) {
    this.base = base;
    this.height = height;
  }
  area() {
    return 0.5 * this.base * this.height;
  }
  perimeter() {
    const { base, height } = this;
    return base + height + Math.sqrt(base * base + height * height);
  }
}

class Ring {
  constructor(inner, outer) {
    this.inner = inner;
    this.outer = outer;
  }
  area() {
    return Math.PI * (this.outer * this.outer - this.inner * this.inner);
  }
  perimeter() {
    return 2 * Math.PI * (this.inner + this.outer);
  }
}

function makeShape(kind, x) {
  if (kind === 0) return new Circle(x);
  if (kind === 1) return new Rectangle(x, x + 1);
  if (kind === 2) return new RightTriangle(x, 2 * x);
  return new Ring(x, x + 0.5);
}

function cost(shapes, edgePrice) {
  let total = 0;
  for (let i = 0; i < shapes.length; i++) {
    const s = shapes[i];
    total += s.area() + edgePrice * s.perimeter();
  }
  return total;
}

function work(n) {
  const shapes = [];
  let seed = 1;
  for (let i = 0; i < 10000; i++) {
    seed = lcg(seed);
    shapes.push(makeShape(seed >>> 30, 0.3 + (seed & 1023) / 1024));
  }
  let total = 0;
  for (let k = 1; k <= n; k++) total += cost(shapes, k / n);
  return Math.round(total * 100);
}

function main() {
  const n = process.argv.length > 2 ? parseInt(process.argv[2], 10) : 4000;
  let checksum = 0;
  let best = Infinity;
  for (let trial = 1; trial <= 5; trial++) {
    const start = performance.now();
    const result = work(n);
    best = Math.min(best, performance.now() - start);
    if (trial > 1 && result !== checksum) throw new Error("checksum changed between trials");
    checksum = result;
  }
  console.log(String(checksum));
  console.log(String(best));
}

main();

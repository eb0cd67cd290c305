;; The innermost step of a dense product: a tile of 4 × 4 sums, two to a register. `multiplyTile` in tile.ts is the same
;; in JavaScript, and adds in the same order. scripts/wasm.mjs assembles this file.
(module
  (memory (export "memory") 11)

  ;; $a and $b are the addresses of `count` groups of four: the entries of four rows, and of four columns.
  ;; The sums go to address 0, column by column.
  (func (export "tile") (param $a i32) (param $b i32) (param $count i32)
    (local $upper v128) (local $lower v128) (local $factor v128)
    (local $u0 v128) (local $u1 v128) (local $u2 v128) (local $u3 v128)
    (local $l0 v128) (local $l1 v128) (local $l2 v128) (local $l3 v128)
    (loop $next
      (local.set $upper (v128.load (local.get $a)))
      (local.set $lower (v128.load offset=16 (local.get $a)))

      (local.set $factor (v128.load64_splat offset=0 (local.get $b)))
      (local.set $u0 (f64x2.add (local.get $u0) (f64x2.mul (local.get $upper) (local.get $factor))))
      (local.set $l0 (f64x2.add (local.get $l0) (f64x2.mul (local.get $lower) (local.get $factor))))

      (local.set $factor (v128.load64_splat offset=8 (local.get $b)))
      (local.set $u1 (f64x2.add (local.get $u1) (f64x2.mul (local.get $upper) (local.get $factor))))
      (local.set $l1 (f64x2.add (local.get $l1) (f64x2.mul (local.get $lower) (local.get $factor))))

      (local.set $factor (v128.load64_splat offset=16 (local.get $b)))
      (local.set $u2 (f64x2.add (local.get $u2) (f64x2.mul (local.get $upper) (local.get $factor))))
      (local.set $l2 (f64x2.add (local.get $l2) (f64x2.mul (local.get $lower) (local.get $factor))))

      (local.set $factor (v128.load64_splat offset=24 (local.get $b)))
      (local.set $u3 (f64x2.add (local.get $u3) (f64x2.mul (local.get $upper) (local.get $factor))))
      (local.set $l3 (f64x2.add (local.get $l3) (f64x2.mul (local.get $lower) (local.get $factor))))

      (local.set $a (i32.add (local.get $a) (i32.const 32)))
      (local.set $b (i32.add (local.get $b) (i32.const 32)))
      (br_if $next (local.tee $count (i32.sub (local.get $count) (i32.const 1)))))
    (v128.store (i32.const 0) (local.get $u0))
    (v128.store (i32.const 16) (local.get $l0))
    (v128.store (i32.const 32) (local.get $u1))
    (v128.store (i32.const 48) (local.get $l1))
    (v128.store (i32.const 64) (local.get $u2))
    (v128.store (i32.const 80) (local.get $l2))
    (v128.store (i32.const 96) (local.get $u3))
    (v128.store (i32.const 112) (local.get $l3))))

;; The one dense kernel of the SDP solver, in 128-bit SIMD. scripts/build-kernels.ts assembles it.
(module
  (memory (export "memory") 1)

  ;; [a₀ + a₁, b₀ + b₁] is taken from the two numbers at $at.
  (func $subtractSums (param $at i32) (param $a v128) (param $b v128)
    (v128.store (local.get $at)
      (f64x2.sub (v128.load (local.get $at))
        (f64x2.add
          (i8x16.shuffle 0 1 2 3 4 5 6 7 16 17 18 19 20 21 22 23 (local.get $a) (local.get $b))
          (i8x16.shuffle 8 9 10 11 12 13 14 15 24 25 26 27 28 29 30 31 (local.get $a) (local.get $b))))))

  ;; C −= A Bᵀ for two rows of A and four of B. Addresses, $depth and $stride are in bytes.
  (func $tile (param $c i32) (param $a i32) (param $b i32) (param $depth i32) (param $stride i32)
    (local $end i32) (local $at i32) (local $a0 v128) (local $a1 v128) (local $bj v128)
    (local $s00 v128) (local $s01 v128) (local $s02 v128) (local $s03 v128)
    (local $s10 v128) (local $s11 v128) (local $s12 v128) (local $s13 v128)
    (local.set $end (i32.add (local.get $a) (local.get $depth)))
    (loop $pairs
      (local.set $a0 (v128.load (local.get $a)))
      (local.set $a1 (v128.load (i32.add (local.get $a) (local.get $stride))))
      (local.set $bj (v128.load (local.tee $at (local.get $b))))
      (local.set $s00 (f64x2.add (local.get $s00) (f64x2.mul (local.get $a0) (local.get $bj))))
      (local.set $s10 (f64x2.add (local.get $s10) (f64x2.mul (local.get $a1) (local.get $bj))))
      (local.set $bj (v128.load (local.tee $at (i32.add (local.get $at) (local.get $stride)))))
      (local.set $s01 (f64x2.add (local.get $s01) (f64x2.mul (local.get $a0) (local.get $bj))))
      (local.set $s11 (f64x2.add (local.get $s11) (f64x2.mul (local.get $a1) (local.get $bj))))
      (local.set $bj (v128.load (local.tee $at (i32.add (local.get $at) (local.get $stride)))))
      (local.set $s02 (f64x2.add (local.get $s02) (f64x2.mul (local.get $a0) (local.get $bj))))
      (local.set $s12 (f64x2.add (local.get $s12) (f64x2.mul (local.get $a1) (local.get $bj))))
      (local.set $bj (v128.load (local.tee $at (i32.add (local.get $at) (local.get $stride)))))
      (local.set $s03 (f64x2.add (local.get $s03) (f64x2.mul (local.get $a0) (local.get $bj))))
      (local.set $s13 (f64x2.add (local.get $s13) (f64x2.mul (local.get $a1) (local.get $bj))))
      (local.set $b (i32.add (local.get $b) (i32.const 16)))
      (br_if $pairs (i32.lt_u (local.tee $a (i32.add (local.get $a) (i32.const 16))) (local.get $end))))
    (call $subtractSums (local.get $c) (local.get $s00) (local.get $s01))
    (call $subtractSums (i32.add (local.get $c) (i32.const 16)) (local.get $s02) (local.get $s03))
    (local.set $c (i32.add (local.get $c) (local.get $stride)))
    (call $subtractSums (local.get $c) (local.get $s10) (local.get $s11))
    (call $subtractSums (i32.add (local.get $c) (i32.const 16)) (local.get $s12) (local.get $s13)))

  ;; C −= A Bᵀ. $rows and $columns are positive multiples of 4, and $depth of 16 bytes.
  (func (export "subtractProduct")
    (param $c i32) (param $a i32) (param $b i32)
    (param $rows i32) (param $columns i32) (param $depth i32) (param $stride i32)
    (local $j i32)
    (loop $rowPairs
      (local.set $j (i32.const 0))
      (loop $columnFours
        (call $tile
          (i32.add (local.get $c) (i32.shl (local.get $j) (i32.const 3)))
          (local.get $a)
          (i32.add (local.get $b) (i32.mul (local.get $j) (local.get $stride)))
          (local.get $depth) (local.get $stride))
        (br_if $columnFours (i32.lt_u (local.tee $j (i32.add (local.get $j) (i32.const 4))) (local.get $columns))))
      (local.set $c (i32.add (local.get $c) (i32.shl (local.get $stride) (i32.const 1))))
      (local.set $a (i32.add (local.get $a) (i32.shl (local.get $stride) (i32.const 1))))
      (br_if $rowPairs (local.tee $rows (i32.sub (local.get $rows) (i32.const 2)))))))

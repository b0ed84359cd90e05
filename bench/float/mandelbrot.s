# Counts the iterations of the Mandelbrot set on a grid, in doubles, and sums each point's last |z|^2 in a single.
        .data
limit:  .double 4.0
step:   .double 0.01
left:   .double -2.0
top:    .double -1.0
last:   .double 0.0
        .text
        l.d   $f20, limit
        l.d   $f22, step
        l.d   $f26, top
        li    $s0, 200
row:    l.d   $f24, left
        li    $s1, 300
point:  mov.d $f0, $f24
        mov.d $f2, $f26
        li    $t0, 200
again:  mul.d $f4, $f0, $f0
        mul.d $f6, $f2, $f2
        add.d $f8, $f4, $f6
        s.d   $f8, last
        c.lt.d $f20, $f8
        bc1t  done
        mul.d $f2, $f0, $f2
        add.d $f2, $f2, $f2
        add.d $f2, $f2, $f26
        sub.d $f0, $f4, $f6
        add.d $f0, $f0, $f24
        addiu $a0, $a0, 1
        addiu $t0, $t0, -1
        bnez  $t0, again
done:   l.d   $f8, last
        cvt.s.d $f10, $f8
        add.s $f12, $f12, $f10
        add.d $f24, $f24, $f22
        addiu $s1, $s1, -1
        bnez  $s1, point
        add.d $f26, $f26, $f22
        addiu $s0, $s0, -1
        bnez  $s0, row
        li    $v0, 1
        syscall
        li    $a0, ' '
        li    $v0, 11
        syscall
        li    $v0, 2
        syscall

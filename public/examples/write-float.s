# Floating point
#
# Numbers with fractions have registers of their own, `$f0`
# to `$f31`, and instructions of their own. `l.s` loads one,
# `add.s` adds two, and `div.s` divides.
#
# Write `average`. The count that it divides by is an
# integer. `mtc1` copies an integer's bits into an `$f`
# register, and `cvt.s.w` then converts them to a float.
.machine platform=mars
.check convention
.data
marks:  .float 1.5, 2.0, 4.0

.text
main:
    la    $a0, marks
    li    $a1, 3
    jal   average
    mov.s $f12, $f0       # print the result
    li    $v0, 2
    syscall
    li    $v0, 10         # exit
    syscall

# @edit
# $a0 = the address of some floats, $a1 = how many.
# There is at least one. Returns their average in $f0.
# Use $f4 to $f10 as you like.
average:
    mtc1  $zero, $f0      # $f0 = 0.0

    jr    $ra
# @end

# @lesson 1
# @topic Writing MIPS 60
# @goal Make `average` return the average of the floats in `$f0`.
# @limit 20000
# @given call average; $a0 = numbers
# @case Three marks
# @given numbers: .float 1.5, 2.0, 4.0; $a1 = 3
# @expect $f0 = 2.5
# @case One number
# @given numbers: .float -0.25; $a1 = 1
# @expect $f0 = -0.25
# @case Tenths, which a float cannot hold exactly
# @given numbers: .float 0.1, 0.2, 0.3, 0.4; $a1 = 4
# @expect $f0 = 0.25
# @hint Convert the count before the loop uses it up: `mtc1 $a1, $f6` and then
#   `cvt.s.w $f6, $f6`.
# @hint In the loop, `l.s $f4, 0($a0)` loads a number and `add.s $f0, $f0, $f4` adds it.
#   A float has four bytes, like a word.
# @takeaway The same bits mean one number as an integer, and quite another as a float. Moving
#   them changes nothing, so it takes a conversion to make 3.0 of 3.
# @fix
#   average:
#     mtc1  $zero, $f0      # $f0 = the sum so far
#     mtc1  $a1, $f6
#     cvt.s.w $f6, $f6      # $f6 = the count, as a float
#   loop:
#     l.s   $f4, 0($a0)
#     add.s $f0, $f0, $f4
#     addi  $a0, $a0, 4
#     addi  $a1, $a1, -1
#     bnez  $a1, loop
#     div.s $f0, $f0, $f6
#     jr    $ra

# Calls and the stack
#
# `both` should return a × a + b × b, by calling `square`
# twice. It looks right, but it breaks the rules by which
# functions share the registers. Click a case to see how.
#
# A call changes `$ra`, and may change any `$t` or `$a`
# register. It keeps the `$s` registers, so you must keep
# your caller's too. Save what you need on the stack.
.machine platform=mars
.check convention
.text
main:
    li    $a0, 3
    li    $a1, 4
    jal   both
    move  $a0, $v0        # print the result
    li    $v0, 1
    syscall
    li    $v0, 10         # exit
    syscall

# Returns $a0 * $a0 in $v0. It uses $t0 and $a1, as it may.
square:
    move  $t0, $a0
    move  $a1, $a0
    mul   $v0, $t0, $a1
    jr    $ra

# @edit
# $a0 = a, $a1 = b. Returns a * a + b * b in $v0.
both:
    jal   square
    move  $t0, $v0        # $t0 = a * a
    move  $a0, $a1
    jal   square
    add   $v0, $v0, $t0
    jr    $ra
# @end

# @lesson 1
# @topic Writing MIPS 40
# @goal Make `both` return the right sum, and keep the calling convention.
# @limit 5000
# @allow addi addiu add addu sub subu lw sw move jal jr
# @given call both
# @case 3 and 4
# @given $a0 = 3; $a1 = 4
# @expect $v0 = 25
# @case A negative number
# @given $a0 = -5; $a1 = 12
# @expect $v0 = 169
# @case Zero first
# @given $a0 = 0; $a1 = 7
# @expect $v0 = 49
# @hint Three values must outlive a call: `$ra`, b, and a × a. Keep b in `$s0` and a × a
#   in `$s1`.
# @hint At the start, make room with `addi $sp, $sp, -12`. Then save `$ra`, `$s0` and `$s1`
#   with `sw`, at `0($sp)`, `4($sp)` and `8($sp)`.
# @hint Before `jr $ra`, load all three again from the same places, and add 12 to `$sp`.
# @takeaway A function that calls another saves `$ra`, and each `$s` register that it uses.
#   The check `convention` finds such mistakes in any program: look for it under Checks.
# @fix
#   both:
#     addi  $sp, $sp, -12
#     sw    $ra, 0($sp)
#     sw    $s0, 4($sp)
#     sw    $s1, 8($sp)
#     move  $s0, $a1        # $s0 = b
#     jal   square
#     move  $s1, $v0        # $s1 = a * a
#     move  $a0, $s0
#     jal   square
#     add   $v0, $v0, $s1
#     lw    $ra, 0($sp)
#     lw    $s0, 4($sp)
#     lw    $s1, 8($sp)
#     addi  $sp, $sp, 12
#     jr    $ra

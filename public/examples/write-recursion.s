# Recursion
#
# A node of a tree is three words: a number, the address of
# its left child, and that of its right child. The address 0
# means that there is no child.
#
# Write `total`, which adds up all the numbers in a tree. It
# calls itself for each child. Open a case and step through
# it, and you will see a frame on the stack for every call.
.machine platform=mars
.check convention
.data
root:   .word 5, small, large
small:  .word 2, 0, 0
large:  .word 8, 0, 0

.text
main:
    la    $a0, root
    jal   total
    move  $a0, $v0        # print the result
    li    $v0, 1
    syscall
    li    $v0, 10         # exit
    syscall

# @edit
# $a0 = the address of a node, or 0.
# Returns the total in $v0.
total:
    lw    $v0, 0($a0)

    jr    $ra
# @end

# @lesson 1
# @topic Writing MIPS 50
# @goal Make `total` return the sum of the numbers in the tree.
# @limit 20000
# @given call total
# @case One node
# @given top: 7, 0, 0
#   $a0 = top
# @expect $v0 = 7
# @case No tree at all
# @given $a0 = 0
# @expect $v0 = 0
# @case Two children
# @given top: 5, left, right
#   left: 2, 0, 0
#   right: 8, 0, 0
#   $a0 = top
# @expect $v0 = 15
# @case Four levels
# @given top: 1, a, b
#   a: 20, c, d
#   b: 300, 0, e
#   c: 4000, 0, 0
#   d: 50000, f, 0
#   e: 600000, 0, 0
#   f: -7, 0, 0
#   $a0 = top
# @expect $v0 = 654314
# @hint Begin with the case that needs no call: if `$a0` is 0, return 0.
# @hint Otherwise save `$ra`, `$s0` and `$s1` on the stack. Keep the node's address in `$s0`,
#   and the sum so far in `$s1`.
# @hint `lw $a0, 4($s0)` and `jal total` give the total of the left child. The right child
#   is at `8($s0)`.
# @takeaway A function that calls itself needs no new rule. Each call saves registers in a
#   frame of its own, so the calls do not disturb each other.
# @fix
#   total:
#     li    $v0, 0
#     beqz  $a0, done
#     addi  $sp, $sp, -12
#     sw    $ra, 0($sp)
#     sw    $s0, 4($sp)
#     sw    $s1, 8($sp)
#     move  $s0, $a0        # $s0 = this node
#     lw    $s1, 0($s0)     # $s1 = the sum so far
#     lw    $a0, 4($s0)
#     jal   total
#     add   $s1, $s1, $v0
#     lw    $a0, 8($s0)
#     jal   total
#     add   $v0, $s1, $v0
#     lw    $ra, 0($sp)
#     lw    $s0, 4($sp)
#     lw    $s1, 8($sp)
#     addi  $sp, $sp, 12
#   done:
#     jr    $ra

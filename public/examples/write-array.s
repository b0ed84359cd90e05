# Walking an array
#
# An array is words that lie next to each other in memory.
# `la` gives the address of the first one, and
# `lw $t3, 0($t0)` loads the word whose address is in `$t0`.
#
# Find the largest of the first `count` words of `list`, and
# store it in `largest`. There is always at least one. Each
# case puts its own numbers there before your program starts.
.machine platform=mars
.data
count:    .word 5
list:     .word 3, 9, 4, 1, 5, 0, 0, 0
largest:  .word 0

.text
main:
    la    $t0, list       # $t0 = the next word's address
    lw    $t1, count      # $t1 = how many words are left

# @edit
    # Look at each word, and keep the largest so far
    # in a register. Then store that in largest.

# @end

    li    $v0, 10         # exit
    syscall

# @lesson 1
# @topic Writing MIPS 20
# @goal Store the largest of the numbers in `largest`.
# @limit 20000
# @case In the middle
# @given count = 5; list = 3, 9, 4, 1, 5
# @expect largest = 9
# @case At the end
# @given count = 8; list = 1, 2, 3, 4, 5, 6, 7, 80
# @expect largest = 80
# @case All negative
# @given count = 3; list = -7, -2, -5
# @expect largest = -2
# @case Only one counts
# @given count = 1; list = 6, 99
# @expect largest = 6
# @hint A word has four bytes, so `addi $t0, $t0, 4` moves on to the next one.
# @hint Begin with the first word as the largest so far. Beginning with 0 goes wrong when
#   all the numbers are negative.
# @hint `ble $t3, $t2, next` skips ahead if `$t3` is no larger than `$t2`. At the end,
#   `sw $t2, largest` stores the result.
# @takeaway Addresses count bytes, so a walk through words goes in steps of 4. Memory does
#   not know where an array ends: your own count must say so.
# @fix
#     lw    $t2, 0($t0)     # $t2 = the largest so far
#   loop:
#     lw    $t3, 0($t0)
#     ble   $t3, $t2, next
#     move  $t2, $t3
#   next:
#     addi  $t0, $t0, 4
#     addi  $t1, $t1, -1
#     bnez  $t1, loop
#     sw    $t2, largest

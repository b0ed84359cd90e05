# A first loop
#
# This program reads a number `n`, and should print the sum
# 1 + 2 + ... + `n`. The reading and the printing are there
# already. Write the loop in the tinted lines.
#
# MIPS has no `while`. A loop is a label, a branch that
# leaves when the work is done, and a jump back to the label.
# The cases below try your program after each change.
.machine platform=mars
.text
main:
    li    $v0, 5          # read a number
    syscall
    move  $t0, $v0        # $t0 = n
    li    $t1, 0          # $t1 = the sum so far

# @edit
    # Add n, n - 1, ..., 1 to $t1.

# @end

    move  $a0, $t1        # print the sum
    li    $v0, 1
    syscall
    li    $v0, 10         # exit
    syscall

# @lesson 1
# @topic Writing MIPS 10
# @goal Print the sum of the numbers from 1 to `n`.
# @limit 20000
# @case Up to 4
# @given input "4\n"
# @expect output "10"
# @case Up to 100
# @given input "100\n"
# @expect output "5050"
# @case Just 1
# @given input "1\n"
# @expect output "1"
# @case No numbers at all
# @given input "0\n"
# @expect output "0"
# @hint Count `$t0` down. `add $t1, $t1, $t0` adds it to the sum, and
#   `addi $t0, $t0, -1` makes it one less.
# @hint Start with a label `loop:` and then `beqz $t0, done`, which leaves when `$t0` is 0.
#   End with `j loop` and the label `done:`.
# @takeaway Test at the top of a loop, and it also works when there is nothing to do. A test
#   at the bottom runs the body once too often for 0.
# @fix
#   loop:
#     beqz  $t0, done
#     add   $t1, $t1, $t0
#     addi  $t0, $t0, -1
#     j     loop
#   done:

# An exception handler
#
# When the sum of an `add` does not fit in a word, the
# processor raises an exception. It notes the address of the
# `add` in EPC, which is `$14` of coprocessor 0, and jumps to
# the handler. `eret` goes back to the address in EPC.
#
# Make the handler put the largest word, 2147483647, into
# `$s0`, and let the program go on after the `add`. Use `$k0`
# and `$k1` for its work: programs leave those to handlers.
.machine platform=mars
.text
main:
    li    $v0, 5          # read two numbers, 0 or more
    syscall
    move  $t0, $v0
    li    $v0, 5
    syscall
    move  $t1, $v0
    add   $s0, $t0, $t1   # this may overflow
    move  $a0, $s0        # print the sum
    li    $v0, 1
    syscall
    li    $v0, 10         # exit
    syscall

.ktext 0x80000180
# @edit
handler:

    eret
# @end

# @lesson 1
# @topic Writing MIPS 70
# @goal Print the sum, or 2147483647 if it does not fit.
# @limit 1000
# @case A sum that fits
# @given input "20\n22\n"
# @expect output "42"
# @case A sum that does not
# @given input "2000000000\n2000000000\n"
# @expect output "2147483647"
# @case The program's other registers stay
# @given input "2147483647\n1\n"
# @expect output "2147483647"; $t0 = 2147483647; $t1 = 1
# @hint As it is, `eret` goes back to the `add`, which overflows again, for ever.
# @hint `mfc0 $k0, $14` copies EPC into `$k0`, and `mtc0 $k0, $14` copies it back. The next
#   instruction is 4 bytes further on.
# @takeaway An instruction that raises an exception does not happen. The handler decides
#   whether to try it again or to skip it. A real one first looks at Cause, `$13`, to learn
#   what went wrong.
# @fix
#   handler:
#     li    $s0, 2147483647
#     mfc0  $k0, $14
#     addiu $k0, $k0, 4     # skip the add
#     mtc0  $k0, $14
#     eret

# A function on strings
#
# A string is bytes that end with a 0. `lb` loads one byte,
# and `sb` stores one. Write the function `shout`, which
# turns the letters a to z of a string into capitals.
#
# A function gets its argument in `$a0`, which here is the
# string's address. It leaves its result in `$v0`, and
# returns with `jr $ra`. The cases call `shout` directly.
.machine platform=mars
.data
greeting: .asciiz "Hello, world!\n"

.text
main:
    la    $a0, greeting
    jal   shout           # call it, and come back here
    la    $a0, greeting   # print the string
    li    $v0, 4
    syscall
    li    $v0, 10         # exit
    syscall

# @edit
# $a0 = the address of a string.
# Returns in $v0 how many letters it has changed.
shout:
    li    $v0, 0

    jr    $ra
# @end

# @lesson 1
# @topic Writing MIPS 30
# @goal Make `shout` capitalise the string, and return how many letters it changed.
# @limit 20000
# @given call shout; $a0 = text
# @case One word
# @given text: "mips"
# @expect text = "MIPS"; $v0 = 4
# @case Other characters stay
# @given text: "Route 66, a-z!"
# @expect text = "ROUTE 66, A-Z!"; $v0 = 6
# @case The neighbours of a and z
# @given text: "`a{z~"
# @expect text = "`A{Z~"; $v0 = 2
# @case An empty string
# @given text: ""
# @expect text = ""; $v0 = 0
# @hint Load a byte with `lb $t0, 0($a0)`, and leave the loop when it is 0. A byte is one
#   address further than the last, so add 1 to `$a0` each time round.
# @hint Characters are numbers, and you may write them in quotes: `blt $t0, 'a', next`.
#   Skip those above `'z'` too.
# @hint A capital is 32 less than its small letter. Store it back with `sb $t0, 0($a0)`.
# @takeaway `jal` leaves the way back in `$ra`, and `jr $ra` takes it. The function got the
#   string's address and not a copy, so its caller sees the change.
# @fix
#   shout:
#     li    $v0, 0
#   loop:
#     lb    $t0, 0($a0)
#     beqz  $t0, done
#     blt   $t0, 'a', next
#     bgt   $t0, 'z', next
#     addi  $t0, $t0, -32
#     sb    $t0, 0($a0)
#     addi  $v0, $v0, 1
#   next:
#     addi  $a0, $a0, 1
#     j     loop
#   done:
#     jr    $ra

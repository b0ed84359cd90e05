# A small game
#
# Steer the green square onto the yellow coin with the keys
# w, a, s and d, and press q to stop. The game is all here,
# but for the function `steer`, so the square cannot move yet.
#
# The board has 8 rows of 8 squares. A square's number is
# 8 × row + column, so 0 is at the top left and 63 at the
# bottom right. When all cases pass, press Run and play.
.machine platform=mars
.check convention

# Unit width in pixels: 32
# Unit height in pixels: 32
# Display width in pixels: 256
# Display height in pixels: 256
# Base address for display: 0x10008000 ($gp)
.eqv KEYBOARD 0xffff0000
.eqv GREEN    0x33cc66
.eqv YELLOW   0xffcc00

.text
# @edit
# $a0 = a square, $a1 = a key. Returns in $v0 the square
# above for 'w', left for 'a', below for 's' and right
# for 'd'. At the edge, and for any other key, it
# returns the same square.
steer:
    move  $v0, $a0

    jr    $ra
# @end

.globl main
main:
    li    $s0, 27         # $s0 = the player's square
    li    $s1, 29         # $s1 = the coin's square
    li    $s2, 0          # $s2 = the score
turn:
    move  $a0, $s1
    li    $a1, YELLOW
    jal   paint
    move  $a0, $s0
    li    $a1, GREEN
    jal   paint
    jal   next_key
    beq   $v0, 'q', quit
    move  $s3, $v0
    move  $a0, $s0        # rub the player out
    li    $a1, 0
    jal   paint
    move  $a0, $s0
    move  $a1, $s3
    jal   steer
    move  $s0, $v0
    bne   $s0, $s1, turn
    addi  $s2, $s2, 1     # caught: move the coin
    mul   $s1, $s1, 5
    addi  $s1, $s1, 21
    andi  $s1, $s1, 63
    j     turn
quit:
    move  $a0, $s2        # print the score
    li    $v0, 1
    syscall
    li    $v0, 10         # exit
    syscall

# The display shows a word of memory for each square.
# $a0 = a square, $a1 = its colour.
paint:
    sll   $t0, $a0, 2
    add   $t0, $t0, $gp
    sw    $a1, 0($t0)
    jr    $ra

# Waits until the keyboard's first word says that a key has
# come. Returns that key, which is in its second word.
next_key:
    li    $t0, KEYBOARD
wait:
    lw    $t1, 0($t0)
    andi  $t1, $t1, 1
    beqz  $t1, wait
    lw    $v0, 4($t0)
    jr    $ra

# @lesson 1
# @topic Writing MIPS 80
# @goal Make `steer` move the square, and stop it at the edges.
# @limit 20000
# @case Up
# @given call steer; $a0 = 27; $a1 = 'w'
# @expect $v0 = 19
# @case Left
# @given call steer; $a0 = 27; $a1 = 'a'
# @expect $v0 = 26
# @case Another key
# @given call steer; $a0 = 27; $a1 = 'x'
# @expect $v0 = 27
# @case Against the top and the left
# @given input "wwwwwaaaaaq"
# @expect $s0 = 0
# @case Against the right and the bottom
# @given input "ddddddssssssq"
# @expect $s0 = 63
# @case Against the left, on a middle row
# @given input "aaaaaq"
# @expect $s0 = 24
# @case Two coins
# @given input "ddsdq"
# @expect output "2"
# @hint Going up is 8 less, and going down 8 more. Left is 1 less, and right 1 more.
# @hint `andi $t0, $a0, 7` gives the column, and `srl $t1, $a0, 3` the row. Move only if
#   that is not already 0, or 7.
# @hint Branch to a label for each key, as in `beq $a1, 'w', up`.
# @takeaway A game is a loop: draw, read a key, and change the state. The display and the
#   keyboard are only words in memory. Press Run to play, and then try the example Snake.
# @fix
#   steer:
#     move  $v0, $a0
#     andi  $t0, $a0, 7     # $t0 = the column
#     srl   $t1, $a0, 3     # $t1 = the row
#     beq   $a1, 'w', up
#     beq   $a1, 'a', left
#     beq   $a1, 's', down
#     beq   $a1, 'd', right
#     jr    $ra
#   up:
#     beq   $t1, 0, stay
#     addi  $v0, $a0, -8
#     jr    $ra
#   left:
#     beq   $t0, 0, stay
#     addi  $v0, $a0, -1
#     jr    $ra
#   down:
#     beq   $t1, 7, stay
#     addi  $v0, $a0, 8
#     jr    $ra
#   right:
#     beq   $t0, 7, stay
#     addi  $v0, $a0, 1
#   stay:
#     jr    $ra

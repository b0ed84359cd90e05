# Snake
#
# A game for the bitmap display and the keyboard. Press Run, and
# steer with W, A, S and D or the arrows. Every key is a step of
# the run, so after a crash you can Rewind, Stop, and play on.
#
# Unit width in pixels: 16
# Unit height in pixels: 16
# Display width in pixels: 384
# Display height in pixels: 256
# Base address for display: 0x10008000 ($gp)
.machine platform=mars

.eqv ROW       96           # bytes in a row of 24 words
.eqv ROWS      16
.eqv UNITS     384
.eqv RING      2044         # keeps an offset within body
.eqv KEYBOARD  0xffff0000
.eqv FIELD     0x101820     # colours are 0xRRGGBB
.eqv WALL      0x4a5a78
.eqv SNAKE     0x3fb950
.eqv HEAD      0xb6f5a0
.eqv APPLE     0xf85149
.eqv CRASH     0xffd33d

.data
body:    .space 2048        # a ring: the address of each part
head:    .word 0            # the offset of the head in body
hello:   .asciiz "Steer with W, A, S and D.\n"
over:    .asciiz "Game over. Apples: "

# $s0  the head's address
# $s1  the offset of the tail in body
# $s2  what a move adds to the head's address
# $s3  the apples eaten
# $s4  the milliseconds between two moves
.text
main:
    jal   draw_field
    addiu $a0, $gp, 784     # row 8, column 4
    sw    $a0, body
    addiu $a0, $gp, 788
    jal   grow
    addiu $s0, $gp, 792
    move  $a0, $s0
    jal   grow
    li    $t0, APPLE
    sw    $t0, 40($s0)
    li    $s1, 0
    li    $s2, 4
    li    $s3, 0
    li    $s4, 160
    la    $a0, hello
    li    $v0, 4
    syscall

    li    $t0, KEYBOARD
wait:
    lw    $t1, 0($t0)       # bit 0 says that a key is there
    andi  $t1, $t1, 1
    beqz  $t1, wait

frame:
    move  $a0, $s2
    jal   steer
    move  $s2, $v0
    addu  $s0, $s0, $s2
    move  $a0, $s0
    lw    $t0, 0($s0)       # the picture says what lies ahead
    beq   $t0, APPLE, eat
    bne   $t0, FIELD, crash
    jal   grow
    lw    $t0, body($s1)    # the tail follows
    li    $t1, FIELD
    sw    $t1, 0($t0)
    addiu $s1, $s1, 4
    andi  $s1, $s1, RING
    j     pause
eat:
    jal   grow
    jal   place_apple
    addiu $s3, $s3, 1
    ble   $s4, 70, pause
    addiu $s4, $s4, -5
pause:
    move  $a0, $s4
    li    $v0, 32           # sleep
    syscall
    j     frame

crash:
    li    $t0, CRASH
    sw    $t0, 0($s0)
    la    $a0, over
    li    $v0, 4
    syscall
    move  $a0, $s3
    li    $v0, 1
    syscall
    li    $v0, 10
    syscall

# Takes the last move, and gives the next. A key turns the
# snake, but never back into itself.
steer:
    move  $v0, $a0
    li    $t0, KEYBOARD
    lw    $t1, 0($t0)
    andi  $t1, $t1, 1
    beqz  $t1, steered
    lw    $t1, 4($t0)       # loading the key clears bit 0
    ori   $t1, $t1, 32      # capitals count too
    li    $t2, 4
    beq   $t1, 'd', turn
    li    $t2, -4
    beq   $t1, 'a', turn
    li    $t2, ROW
    beq   $t1, 's', turn
    negu  $t2, $t2
    bne   $t1, 'w', steered
turn:
    addu  $t1, $t2, $a0
    beqz  $t1, steered
    move  $v0, $t2
steered:
    jr    $ra

# Gives the snake a new head at the address in $a0.
grow:
    lw    $t2, head
    lw    $t0, body($t2)
    li    $t1, SNAKE
    sw    $t1, 0($t0)
    addiu $t2, $t2, 4
    andi  $t2, $t2, RING
    sw    $t2, head
    sw    $a0, body($t2)
    li    $t1, HEAD
    sw    $t1, 0($a0)
    jr    $ra

# Tries random places until one is free.
place_apple:
    li    $a0, 0
    li    $a1, UNITS
    li    $v0, 42           # a random number below $a1
    syscall
    sll   $t0, $a0, 2
    addu  $t0, $t0, $gp
    lw    $t1, 0($t0)
    bne   $t1, FIELD, place_apple
    li    $t1, APPLE
    sw    $t1, 0($t0)
    jr    $ra

# Fills the display, with a wall around its edge.
draw_field:
    move  $t0, $gp
    li    $t1, ROWS
next_row:
    li    $t2, ROW
next_unit:
    li    $t3, WALL
    beq   $t1, ROWS, paint
    beq   $t1, 1, paint
    beq   $t2, ROW, paint
    beq   $t2, 4, paint
    li    $t3, FIELD
paint:
    sw    $t3, 0($t0)
    addiu $t0, $t0, 4
    addiu $t2, $t2, -4
    bnez  $t2, next_unit
    addiu $t1, $t1, -1
    bnez  $t1, next_row
    jr    $ra

# @topic Interrupts and devices

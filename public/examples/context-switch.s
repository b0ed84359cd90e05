# A context switch
#
# Two programs share one core. At a timer tick, or when
# one of them ends, the kernel saves the registers of one
# and loads those of the other. Program `a` works out 6 x
# 7 and program `b` 10 x 10. Does the kernel save enough?
#
# A tick takes three clicks: the timer ticks, and the I/O
# APIC samples and delivers. After that, use Run.

.machine caches=off memory=sc ticks=1

.data
answer_a: .word 0
answer_b: .word 0
# the program that is not running: pc, $t0, $t1
other:    .word b, 0, 0

.ktext
    lw    $k0, TIMER.STATUS
    sw    $zero, APIC.EOI
    la    $k0, other
    # swap each register with its saved word
    lw    $k1, 4($k0)
    sw    $t0, 4($k0)
    move  $t0, $k1
    lw    $k1, 8($k0)
    sw    $t1, 8($k0)
    move  $t1, $k1
    movs2g epc, $k1
    movg2s 9, $k1
    lw    $k1, 0($k0)
    movg2s epc, $k1
    movs2g 9, $k1
    sw    $k1, 0($k0)
    eret

.text
.core 0
    # the timer is on line 2
    li    $t0, 2
    sw    $t0, IOAPIC.IOREGSEL
    li    $t0, 0x20
    sw    $t0, IOAPIC.IOWIN
    li    $t0, 1
    sw    $t0, TIMER.CTRL

a:  li    $t0, 6
    li    $t1, 7
    mult  $t0, $t1
    mflo  $t0
    la    $t1, answer_a
    sw    $t0, 0($t1)
    syscall               # lets b run
    halt

b:  li    $t0, 10
    mult  $t0, $t0
    mflo  $t0
    la    $t1, answer_b
    sw    $t0, 0($t1)
    syscall               # lets a run
    halt

.init 0:sr = 2
.observe answer_a, answer_b

# @lesson 1
# @topic Kernels and isolation 10
# @start core0*6
# @goal Choose the moment of the tick so that program `a`
#   stores 100 as its answer.
# @when answer_a = 100
# @hint `mult` leaves its product in `lo`, and `mflo` fetches it.
#   Is `lo` among the registers that the kernel swaps?
# @hint Step `a` until its `mult` is done. Then let the timer
#   tick, let the I/O APIC sample and deliver, and Run.
# @takeaway A context is everything that a program can
#   read, `hi` and `lo` included. What a switch leaves out is
#   lost at one instruction in many, and leaks to the next
#   program. The example "Kernel 1: switching processes"
#   saves it all.
# @solution core0*3 timer:tick ioapic:sample=2
#   ioapic:deliver=2 fair1*200
# @can answer_a = 100
# @can final /\ answer_a = 42 /\ answer_b = 100
# @cannot with ticks=0: answer_a = 100

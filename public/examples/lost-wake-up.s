# The lost wake-up
#
# Core 0 looks for work, and sleeps if there is none. Core 1
# posts work and then wakes it with an IPI, an interrupt from
# core to core. If the handler finds core 0 asleep, it sends it
# back to look again. The handler ends with an EOI, "end of
# interrupt", and the run is not over until APIC 0 has sent that.
.machine memory=sc caches=off
.data
work: .word 0
done: .word 0
.text
.core 0
look:
    lw   $t0, work
    beqz $t0, sleep
    sw   $t0, done
    halt
sleep:
    li   $t0, 1
    sw   $t0, 0($s0)  # asleep
    halt
.core 1
    li   $t0, 1
    sw   $t0, work
    li   $t0, 0xC1020 # an IPI
    sw   $t0, APIC.ICR_LOW
    halt
.ktext
    lw   $k0, 0($s0)  # asleep?
    beqz $k0, leave
    movg2s epc, $s1   # look again
leave:
    sw   $zero, APIC.EOI
    eret
.data
asleep: .word 0
.init 0:sr = 2
.init 0:$s0 = asleep, 0:$s1 = look

# @lesson 1
# @topic Interrupts and devices 50
# @goal End the run with core 0 asleep, and the work not done.
# @when final /\ work = 1 /\ done = 0
# @hint There is a moment when core 0 has decided to sleep, but is not yet asleep.
# @hint Let core 0 load `work`. Then do all of core 1, and let APIC 1 send the IPI. Run
#   does the rest.
# @takeaway The wake-up came, found nobody asleep, and was gone. Looking and falling asleep must
#   be one step as far as the waker can tell. So a kernel masks interrupts before it looks.
# @source Saltzer, "Traffic Control in a Multiplexed Computer System", 1966
# @solution core0 core1*2 core0*3 core1*4 apic1:send-ipi fair1*7
# @can final /\ done = 1

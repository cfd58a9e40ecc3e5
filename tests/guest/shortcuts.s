; Loops that the fast path shortens, and loops that only look like them. Each label is a way in, with
; any registers. The code runs in any bank, and each loop goes on for ever.
        .org $D000

FRAMES = $000300                ; counted by the interrupt
SEEN = $000302

wait_for_frame:
        lda FRAMES
        cmp SEEN
        beq wait_for_frame
        sta SEEN
        iny
        bra wait_for_frame

count_while_waiting:
        inx
        lda FRAMES
        bra count_while_waiting

write_while_waiting:
        inc $40
        lda FRAMES
        cmp FRAMES
        bra write_while_waiting

watch_the_beam:
        lda $E0C02E
        lda FRAMES
        bra watch_the_beam

move_up:
        mvn #$02,#$02
        adc $42
        bra move_up

move_down:
        mvp #$02,#$02
        adc $42
        bra move_down

move_between_kinds:
        mvn #$FE,#$01
        tya
        mvp #$E1,#$00
        txa
        mvn #$00,#$E0
        bra move_between_kinds

read_nibbles:
        lda $C0EC
        bpl read_nibbles
        eor $44
        sta $44
_long:  lda $E1C0EC
        bpl _long
        adc $44
        sta $44
        bra read_nibbles

        .a8
read_indexed:
        lda $C08C,x
        and #$03
        bne read_indexed
        inc $46
        bra read_indexed

read_status:
        lda $C0ED
_high:  lda $C0EE
        and #$80
        bne _high
        inc $46
_low:   bit $C0EE
        bpl _low
        bra read_status

wait_for_motor:
        lda $C0E8
        lda $C0ED
_on:    lda $C0EE
        and #$20
        bne _on
        inc $46
        bra wait_for_motor

        .i8
search_counting_up:
        sep #$30
        ldx #$60
_next_up:
        iny
        bne _poll_up
        inc $46
_poll_up:
        lda $C08C,x
        bpl _poll_up
        cmp #$D5
        bne _next_up
        adc $44
        sta $44
        bra _next_up

search_counting_down:
        sep #$30
_next_down:
        dey
        beq _lost
_poll_down:
        lda $E1C0EC
        bpl _poll_down
        eor #$AA
        bne _next_down
_lost:  rol $44
        bra _next_down

search_without_count:
        lda $C0EC
        bpl search_without_count
        cmp #$DE                ; with a long accumulator, this is other code
        bne search_without_count
        inc $46
        bra search_without_count

; The marks lie in the data bank, whatever kind of memory that is.
search_by_table:
        sep #$30
        lda #$D5
        sta $0312
        lda #$AA
        sta $0311
_next_table:
        ldx #2
        dey
        bne _poll_table
        inc $46
_poll_table:
        lda $E1C0EC
        bpl _poll_table
        cmp $0310,x
        bne _next_table
        dex
        bpl _poll_table
        bra _next_table

; These two are not quite searches.
search_across_pages:
        sep #$30
        ldx #$20
_poll_pages:
        lda $E1C0EC
        bpl _poll_pages
        cmp $02F0,x
        bne _poll_pages
        bra _poll_pages

search_and_count_more:
        sep #$30
_next_more:
        iny
        bne _more
_more:  inx
_poll_more:
        lda $E1C0EC
        bpl _poll_more
        cmp #$D5
        bne _next_more
        bra _next_more

wait_for_blanking:
        lda $C019
        and #$80
        beq wait_for_blanking
_bits:  lda $C02E
        and #$07
        bne _bits
        inc $46
        bra wait_for_blanking

cross_pages:
        inc $04FF
        adc $E11FFF
        sta $E120FF
        adc $E0BFFF
        sta $0003FF
        pha
        bra cross_pages

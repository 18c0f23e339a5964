/* Load addresses are offsets on the disk: see boot.S. */
ENTRY(boot)

PHDRS {
  sector PT_LOAD;
  code PT_LOAD;
  data PT_LOAD;
}

SECTIONS {
  .boot 0x7c00 : AT(0) { KEEP(*(.boot)) } :sector

  . = 0x100000;
  image_start = .;
  .text : AT(512) {
    command_line = .;
    . += 512;
    *(.text .text.*)
  } :code
  .rodata : { *(.rodata .rodata.*) }
  .data ALIGN(4096) : AT(ADDR(.data) - image_start + 512) { *(.data .data.* .got .got.*) } :data
  image_end = .;
  .bss : { *(.bss .bss.* COMMON) }
  bss_end = .;

  .init_array : { *(.init_array .init_array.*) }
  ASSERT(SIZEOF(.init_array) == 0, "nothing runs static constructors here")

  /DISCARD/ : { *(.eh_frame .eh_frame_hdr .note .note.* .comment) }
}

define i32 @src(i32 noundef %x, i32 noundef %y) {
  %a = xor i32 %x, %y
  %r = xor i32 %a, %y
  ret i32 %r
}

define i32 @tgt(i32 noundef %x, i32 noundef %y) {
  ret i32 %x
}

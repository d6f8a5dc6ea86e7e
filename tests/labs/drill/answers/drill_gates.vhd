-- starter fails gates.both: stuck at one value


-- right: only nand and nor
architecture other of drill_gates is
begin
  both_o <= (not a_i) nor (not b_i);
  differ_o <= (a_i nand (not b_i)) nand ((not a_i) nand b_i);
  alarm_o <= (a_i nor b_i) nor mute_i;
end;

-- right: conditions
architecture other of drill_gates is
begin
  both_o <= b_i when a_i = '1' else '0';
  differ_o <= '1' when a_i /= b_i else '0';
  alarm_o <= '0' when mute_i = '1' else a_i or b_i;
end;

-- wrong gates.alarm: when a_i is '1', b_i is '0' and mute_i is '1'
architecture other of drill_gates is
begin
  both_o <= a_i and b_i;
  differ_o <= a_i xor b_i;
  alarm_o <= a_i or (b_i and not mute_i);
end;

-- wrong gates.differ: It is inverted
architecture other of drill_gates is
begin
  both_o <= a_i and b_i;
  differ_o <= a_i xnor b_i;
  alarm_o <= (a_i or b_i) and not mute_i;
end;

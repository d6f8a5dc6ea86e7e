-- starter fails build.compile: "=" compares


-- right: no signal
architecture other of drill_typos is
begin
  power_o <= '1';
  siren_o <= (door_i and armed_i) or (window_i and armed_i);
end;

-- right: a constant and the opposite signal
architecture other of drill_typos is
  constant on_c : std_logic := '1';
  signal shut : boolean;
begin
  shut <= door_i = '0' and window_i = '0';
  siren_o <= '0' when shut else armed_i;
  power_o <= on_c;
end;

-- wrong build.compile: VHDL has no "||"
architecture other of drill_typos is
begin
  power_o <= '1';
  siren_o <= door_i || window_i;
end;

-- wrong alarm.siren: siren_o is wrong
architecture other of drill_typos is
begin
  power_o <= '1';
  siren_o <= (door_i xor window_i) and armed_i;
end;

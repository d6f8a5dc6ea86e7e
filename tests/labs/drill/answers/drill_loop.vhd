-- starter fails parity.byte: stuck at one value


-- right: counting
architecture other of drill_loop is
  function odd(v : std_logic_vector) return std_logic is
    variable ones : natural := 0;
  begin
    for i in v'low to v'high loop
      if v(i) = '1' then ones := ones + 1; end if;
    end loop;
    if ones mod 2 = 0 then return '1'; else return '0'; end if;
  end;
begin
  byte_parity_o <= odd(byte_i);
  nibble_parity_o <= odd(nibble_i);
end;

-- right: no loop
architecture other of drill_loop is
begin
  byte_parity_o <= not (xor byte_i);
  nibble_parity_o <= not (nibble_i(0) xor nibble_i(1) xor nibble_i(2) xor nibble_i(3));
end;

-- wrong parity.byte: byte_parity_o is wrong
architecture other of drill_loop is
  function odd_parity(bits : std_logic_vector) return std_logic is
    variable parity : std_logic := '1';
  begin
    for i in 0 to 3 loop parity := parity xor bits(i); end loop;
    return parity;
  end function;
begin
  byte_parity_o   <= odd_parity(byte_i);
  nibble_parity_o <= odd_parity(nibble_i);
end;

-- starter fails vectors.top: top_o is wrong


-- right: slices
architecture other of drill_vectors is
begin
  top_o <= byte_i(byte_i'left);
  low_o(7 downto 4) <= "0000";
  low_o(3 downto 0) <= byte_i(3 downto 0);
  command_o <= "11110100";
end;

-- right: bit by bit
architecture other of drill_vectors is
begin
  top_o <= byte_i(7);
  bits : for i in 0 to 7 generate
    low_o(i) <= byte_i(i) when i < 4 else '0';
  end generate;
  command_o <= (3 | 1 | 0 => '0', others => '1');
end;

-- wrong vectors.top: when byte_i is "00000001"
architecture other of drill_vectors is
begin
  top_o <= byte_i(0);
  low_o <= byte_i and x"0F";
  command_o <= x"F4";
end;

-- starter fails signed.sum: when position_i is 255


-- right: zeros joined on
architecture other of drill_signed is
  signal sum : signed(9 downto 0);
begin
  sum <= signed("00" & position_i) + resize(move_i, 10);
  sum_o <= sum;
  negative_o <= '1' when sum < 0 else '0';
end;

-- right: integers
architecture other of drill_signed is
  signal sum : integer range -8 to 262;
begin
  sum <= to_integer(position_i) + to_integer(move_i);
  sum_o <= to_signed(sum, 10);
  negative_o <= '0' when sum >= 0 else '1';
end;

-- wrong signed.sum: sum_o is wrong
architecture other of drill_signed is
  signal sum : signed(8 downto 0);
begin
  sum <= signed('0' & position_i) + move_i;
  sum_o <= resize(sum, 10);
  negative_o <= sum(8);
end;

architecture other of clamp is
constant mx : integer := width_g - size_g; constant my : integer := height_g - size_g;
signal cx, cy : integer range 0 to 4095; signal rgb : std_logic_vector(23 downto 0);
signal go : std_logic_vector(1 to 2); signal sx, sy : integer range -512 to 4095;
signal across, down, shown : boolean; begin
process (clk_i) begin if rising_edge(clk_i) then go <= move_i & go(1);
  if go(1) = '1' then sx <= cx + to_integer(dx_i); sy <= cy - to_integer(dy_i); end if;
  if go(2) = '1' then cx <= 0; cy <= 0;
    if sx > mx then cx <= mx; elsif sx > 0 then cx <= sx; end if;
    if sy > my then cy <= my; elsif sy > 0 then cy <= sy; end if; end if;
  if rst_i = '1' then cx <= 100; cy <= 100; go <= "00"; across <= false; down <= false; end if;
  if x_i = cx then across <= true; elsif x_i = cx + size_g or x_i = 0 then across <= false; end if;
  if y_i = cy then down <= true; elsif y_i = cy + size_g or y_i = 0 then down <= false; end if;
  shown <= visible_i = '1'; rgb <= x"000000";
  if shown and across and down then rgb <= x"FF0000";
    if buttons_i /= "000" then rgb <= x"000000"; end if;
  elsif shown then rgb <= x"000001"; end if; end if; end process;
cursor_x_o <= to_unsigned(cx, 12); cursor_y_o <= to_unsigned(cy, 12);
red_o <= rgb(23 downto 16); green_o <= rgb(15 downto 8); blue_o <= rgb(7 downto 0); end;

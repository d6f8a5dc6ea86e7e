architecture other of clamp is
constant mx : integer := width_g - size_g; constant my : integer := height_g - size_g;
signal cx, cy : integer range 0 to 4095; signal rgb : std_logic_vector(23 downto 0);
signal age : unsigned(7 downto 0); begin
process (clk_i, rst_i) variable x, y : integer; begin
  if rst_i = '1' then cx <= 0; cy <= my; age <= x"00"; elsif rising_edge(clk_i) then
    age <= age + 1; if move_i = '1' then
    x := cx + to_integer(dx_i); y := cy - to_integer(dy_i);
    if x < 0 then x := 0; elsif x > mx then x := mx; end if;
    if y < 0 then y := 0; elsif y > my then y := my; end if;
    cx <= x; cy <= y; end if; end if; end process;
rgb <= x"000000" when visible_i = '0' else
  x"00" & std_logic_vector(age and y_i(7 downto 0)) & std_logic_vector(x_i(7 downto 0))
  when x_i - cx >= size_g or y_i - cy >= size_g else x"FF" & buttons_i & '0' & x"000";
cursor_x_o <= to_unsigned(cx, 12); cursor_y_o <= to_unsigned(cy, 12);
red_o <= rgb(23 downto 16); green_o <= rgb(15 downto 8); blue_o <= rgb(7 downto 0); end;

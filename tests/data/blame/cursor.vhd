architecture other of clamp is signal cx, cy : integer range 0 to 4095; begin
process (clk_i) variable n : integer; begin if rising_edge(clk_i) then
  if rst_i = '1' then
    cx <= width_g / 2; cy <= height_g / 2;
  elsif move_i = '1' then
    n := cx + to_integer(dx_i);
    if n < 0 then n := 0;
    elsif n > width_g - size_g then n := width_g - size_g; end if;
    cx <= n;
    n := cy - to_integer(dy_i);
    if n <= -1 then cy <= 0;
    elsif n > height_g - size_g then cy <= height_g - size_g;
    else cy <= n; end if;
end if; end if; end process;
process (x_i, y_i, cx, cy, visible_i, buttons_i) begin
  red_o <= x"00"; green_o <= x"00"; blue_o <= x"00";
  if visible_i = '1' then blue_o <= x"80";
    if x_i >= cx and x_i < cx + size_g and y_i >= cy and y_i < cy + size_g then
      red_o <= x"FF"; if buttons_i /= "000" then green_o <= x"FF"; end if;
end if; end if; end process;
cursor_x_o <= to_unsigned(cx, 12);
cursor_y_o <= to_unsigned(cy, 12); end;

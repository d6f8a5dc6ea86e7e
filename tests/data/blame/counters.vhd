architecture other of sync is
constant ht : integer := h_visible_g + h_front_g + h_sync_g + h_back_g;
constant vt : integer := v_visible_g + v_front_g + v_sync_g + v_back_g;
signal h, v : natural range 0 to 4095; begin
process (clk_i, rst_i) begin
  if rst_i = '1' then
    h <= 0; v <= 0;
  elsif rising_edge(clk_i) then if enable_i = '1' then
    if h < ht - 1 then
      h <= h + 1;
    else
      h <= 0;
      if v = vt - 1 then
        v <= 0;
      else
        v <= v + 1;
end if; end if; end if; end if; end process;
hsync_o <= h_polarity_g when h >= h_visible_g + h_front_g and h < ht - h_back_g
  else not h_polarity_g;
vsync_o <= v_polarity_g when v >= v_visible_g + v_front_g and v < vt - v_back_g
  else not v_polarity_g;
visible_o <= '1' when h < h_visible_g and v < v_visible_g else '0';
x_o <= to_unsigned(h, 12);
y_o <= to_unsigned(v, 12); end;

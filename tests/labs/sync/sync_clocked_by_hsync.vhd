architecture other of sync is
constant ht : integer := h_visible_g + h_front_g + h_sync_g + h_back_g;
constant vt : integer := v_visible_g + v_front_g + v_sync_g + v_back_g;
constant h0 : integer := h_visible_g + h_front_g;
constant v0 : integer := v_visible_g + v_front_g;
function level(on_now : boolean; p : std_logic) return std_logic is begin
  if on_now then return p; else return not p; end if; end;
signal h : integer range 0 to ht - 1; signal v : integer range 0 to vt - 1;
signal pulse : std_logic; begin
process (clk_i, rst_i) begin if rst_i = '1' then h <= 0; pulse <= '0';
  elsif rising_edge(clk_i) then if enable_i = '1' then
    if h < ht - 1 then h <= h + 1; else h <= 0; end if;
    pulse <= level(h >= h0 - 1 and h < h0 + h_sync_g - 1, '1');
end if; end if; end process;
process (pulse, rst_i) begin if rst_i = '1' then v <= 0; elsif rising_edge(pulse) then
  if v = vt - 1 then v <= 0; else v <= v + 1; end if; end if; end process;
hsync_o <= pulse xnor h_polarity_g;
vsync_o <= level(v >= v0 and v < v0 + v_sync_g, v_polarity_g);
visible_o <= level(h < h_visible_g and v < v_visible_g, '1');
x_o <= to_unsigned(h, 12); y_o <= to_unsigned(v, 12); end;

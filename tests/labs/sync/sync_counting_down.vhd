architecture other of sync is
constant ht : integer := h_visible_g + h_front_g + h_sync_g + h_back_g;
constant vt : integer := v_visible_g + v_front_g + v_sync_g + v_back_g;
constant h0 : integer := h_visible_g + h_front_g;
constant v0 : integer := v_visible_g + v_front_g;
function level(on_now : boolean; p : std_logic) return std_logic is begin
  if on_now then return p; else return not p; end if; end;
signal h, v : unsigned(11 downto 0); signal inside : boolean; begin
process begin wait until falling_edge(clk_i); if rst_i = '1' then
  h <= (others => '0'); v <= (others => '0'); elsif enable_i = '1' then h <= h - 1;
  if h = 0 then h <= to_unsigned(ht - 1, 12); v <= v - 1;
    if v = 0 then v <= to_unsigned(vt - 1, 12); end if; end if; end if; end process;
inside <= h >= ht - h_visible_g and v >= vt - v_visible_g; visible_o <= level(inside, '1');
hsync_o <= level(h >= h_back_g and h < h_back_g + h_sync_g, h_polarity_g);
vsync_o <= level(v >= v_back_g and v < v_back_g + v_sync_g, v_polarity_g);
x_o <= ht - 1 - h when inside else (others => '-');
y_o <= vt - 1 - v when inside else (others => '-'); end;

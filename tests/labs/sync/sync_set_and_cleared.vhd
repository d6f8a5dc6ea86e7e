architecture other of sync is
constant ht : integer := h_visible_g + h_front_g + h_sync_g + h_back_g;
constant vt : integer := v_visible_g + v_front_g + v_sync_g + v_back_g;
constant h0 : integer := h_visible_g + h_front_g;
constant v0 : integer := v_visible_g + v_front_g;
function level(on_now : boolean; p : std_logic) return std_logic is begin
  if on_now then return p; else return not p; end if; end;
signal h, v : natural range 0 to 4095; signal hs, vs, across, down : std_logic := '0'; begin
process (clk_i) begin if rising_edge(clk_i) then if enable_i = '1' then h <= h + 1;
  if h = h_visible_g - 1 then across <= '0'; end if;
  if h = h0 - 1 then hs <= '1';
    if v = v0 then vs <= '1'; elsif v = v0 + v_sync_g then vs <= '0'; end if; end if;
  if h = h0 + h_sync_g - 1 then hs <= '0'; end if;
  if h = ht - 1 then h <= 0; across <= '1'; v <= v + 1;
    if v = v_visible_g - 1 then down <= '0'; end if;
    if v = vt - 1 then v <= 0; down <= '1'; end if; end if; end if;
  if rst_i = '1' then h <= 0; v <= 0; end if; end if; end process;
hsync_o <= hs xnor h_polarity_g; vsync_o <= vs xnor v_polarity_g;
visible_o <= across and down; y_o <= to_unsigned(v, 12);
x_o <= to_unsigned(h, 12) when across = '1' else to_unsigned(h_visible_g - 1, 12); end;

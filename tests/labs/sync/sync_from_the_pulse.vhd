architecture other of sync is
constant ht : integer := h_visible_g + h_front_g + h_sync_g + h_back_g;
constant vt : integer := v_visible_g + v_front_g + v_sync_g + v_back_g;
constant h0 : integer := h_visible_g + h_front_g;
constant v0 : integer := v_visible_g + v_front_g;
function level(on_now : boolean; p : std_logic) return std_logic is begin
  if on_now then return p; else return not p; end if; end;
constant left : integer := h_sync_g + h_back_g; constant top : integer := v_sync_g + v_back_g;
type stages is array (1 to 3) of unsigned(26 downto 0); signal s : stages;
signal h, v : natural range 0 to 4095; begin
process (clk_i) variable w : unsigned(26 downto 0); begin if rising_edge(clk_i) then
  if rst_i = '1' then h <= 0; v <= 0; elsif enable_i = '1' then h <= (h + 1) mod ht;
    if h = ht - 1 then v <= (v + 1) mod vt; end if; end if;
  w := (others => '0');
  w(26) := level(h < h_sync_g, h_polarity_g); w(25) := level(v < v_sync_g, v_polarity_g);
  if h >= left and h < ht - h_front_g and v >= top and v < vt - v_front_g then
    w(24 downto 0) := '1' & to_unsigned(h - left, 12) & to_unsigned(v - top, 12); end if;
  s <= w & s(1 to 2); end if; end process;
hsync_o <= s(3)(26); vsync_o <= s(3)(25); visible_o <= s(3)(24);
x_o <= s(3)(23 downto 12); y_o <= s(3)(11 downto 0); end;

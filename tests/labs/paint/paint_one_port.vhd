-- One port, which the pen has outside the picture; column after column; white is stored as 0.
architecture one_port of paint is
  type memory_t is array (0 to 29999) of std_logic_vector(5 downto 0);
  signal memory      : memory_t := (others => "000000");
  signal at, wipe    : integer range 0 to 30000 := 0;
  signal d, q, shown : std_logic_vector(5 downto 0) := "000000";
  signal we          : boolean := false;
  signal v, h, s     : std_logic_vector(2 downto 0) := "000";
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      we <= false;
      if visible_i = '1' then
        at <= to_integer(x_i) / 4 * 150 + to_integer(y_i) / 4;
      elsif wipe < 30000 then
        at <= wipe; wipe <= wipe + 1; d <= "000000"; we <= true;
      else
        at <= to_integer(pen_x_i) / 4 * 150 + to_integer(pen_y_i) / 4; d <= not ink_i; we <= draw_i = '1';
      end if;
      if rst_i = '1' or clear_i = '1' then wipe <= 0; end if;

      if we then memory(at) <= d; end if;
      q <= memory(at);

      if v(1) = '1' then shown <= not q; else shown <= "000000"; end if;
      v <= v(1 downto 0) & visible_i; h <= h(1 downto 0) & hsync_i; s <= s(1 downto 0) & vsync_i;
    end if;
  end process;
  busy_o    <= '1' when wipe < 30000 else '0';
  visible_o <= v(2); hsync_o <= h(2); vsync_o <= s(2);
  red_o <= shown(5 downto 4); green_o <= shown(3 downto 2); blue_o <= shown(1 downto 0);
end architecture;

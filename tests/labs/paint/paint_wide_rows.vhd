-- Rows of 256, so that the address is only wires. One clock, and the sweep runs down.
architecture wide_rows of paint is
  type memory_t is array (0 to 65535) of std_logic_vector(5 downto 0);
  signal memory : memory_t;
  signal sweep  : unsigned(16 downto 0) := (others => '0');
  signal at     : unsigned(15 downto 0);
  signal ink, q : std_logic_vector(5 downto 0);
  signal lit    : std_logic := '0';
begin
  at  <= sweep(15 downto 0) when sweep(16) = '1' else pen_y_i(9 downto 2) & pen_x_i(9 downto 2);
  ink <= (others => '1') when sweep(16) = '1' else ink_i;
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      if (sweep(16) or draw_i) = '1' then memory(to_integer(at)) <= ink; end if;
      q <= memory(to_integer(y_i(9 downto 2) & x_i(9 downto 2)));
      if sweep(16) = '1' then sweep <= sweep - 1; end if;
      if (rst_i or clear_i) = '1' then sweep <= (others => '1'); end if;
      lit <= visible_i; hsync_o <= hsync_i; vsync_o <= vsync_i;
    end if;
  end process;
  busy_o    <= sweep(16);
  visible_o <= lit;
  red_o     <= q(5 downto 4) and (lit & lit);
  green_o   <= q(3 downto 2) and (lit & lit);
  blue_o    <= q(1 downto 0) and (lit & lit);
end architecture;

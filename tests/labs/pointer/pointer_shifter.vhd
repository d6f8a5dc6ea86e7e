-- As old video chips did it: a row is loaded into a shift register where the sprite starts. It takes
-- four clocks, a new position only during vsync, and keeps its background in a ring.
architecture shifter of pointer is
  type rows_t is array (0 to 15) of std_logic_vector(31 downto 0);
  constant rows : rows_t := (
    x"00000000", x"04000000", x"05000000", x"06400000", x"06900000", x"06A40000",
    x"06A90000", x"06AA4000", x"06AA9000", x"06AAA400", x"06AAA900", x"06A95570",
    x"069A7FF0", x"06769C00", x"05C1A700", x"07005F00");
  signal px, py, c, r   : unsigned(11 downto 0) := (others => '0');
  signal shift          : std_logic_vector(31 downto 0) := (others => '0');
  signal ink            : std_logic_vector(1 downto 0) := "00";
  signal flags          : std_logic_vector(11 downto 0) := (others => '0');
  signal ring           : std_logic_vector(7 downto 0) := x"01";
  signal history        : std_logic_vector(1 downto 0) := "00";
  signal rgb            : std_logic_vector(11 downto 0) := x"000";
  signal level, change  : signed(10 downto 0) := (others => '0');
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      if vsync_i = '1' then px <= pointer_x_i; py <= pointer_y_i; end if;
      c <= x_i - px;
      r <= y_i + 1 - py;
      shift <= shift(29 downto 0) & "00";
      if flags(2) = '0' or c > 15 then shift <= (others => '0'); end if;
      if c = 0 and r < 16 then shift <= rows(to_integer(r(3 downto 0)))(27 downto 0) & x"0"; end if;
      ink <= shift(31 downto 30);
      case ink is
        when "01"   => rgb <= x"000";
        when "10"   => rgb <= x"FFF";
        when "11"   => rgb <= x"888";
        when others => rgb <= ring & x"7";
      end case;
      if flags(8) = '0' then rgb <= x"000"; end if;
      flags <= flags(8 downto 0) & visible_i & hsync_i & vsync_i;

      history <= history(0) & buttons_i(0);
      if history = "01" then ring <= ring(6 downto 0) & ring(7); end if;

      change <= (others => '0');
      if move_i = '1' and axis_i = '1' then change <= resize(dy_i, 11); end if;
      if move_i = '1' and axis_i = '0' then change <= resize(dx_i, 11); end if;
      level <= level + change;
      if level < 0 or buttons_i(0) = '1' then level <= (others => '0'); end if;
      if level > 256 or buttons_i(1) = '1' then level <= to_signed(256, 11); end if;
      if rst_i = '1' then ring <= x"01"; level <= to_signed(128, 11); end if;
      for i in 0 to 15 loop
        if level >= 16 * (i + 1) then leds_o(i) <= '1'; else leds_o(i) <= '0'; end if;
      end loop;
    end if;
  end process;
  visible_o <= flags(11); hsync_o <= flags(10); vsync_o <= flags(9);
  red_o <= rgb(11 downto 8); green_o <= rgb(7 downto 4); blue_o <= rgb(3 downto 0);
end architecture;

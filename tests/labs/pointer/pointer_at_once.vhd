-- No pipeline, rows of two-bit inks, chequered backgrounds, and a click that counts when it ends.
architecture at_once of pointer is
  type rows_t is array (0 to 15) of std_logic_vector(0 to 31);
  constant rows : rows_t := (
    x"00000000", x"04000000", x"05000000", x"06400000", x"06900000", x"06A40000",
    x"06A90000", x"06AA4000", x"06AA9000", x"06AAA400", x"06AAA900", x"06A95570",
    x"069A7FF0", x"06769C00", x"05C1A700", x"07005F00");
  signal scene : integer range 0 to 7 := 0;
  signal down  : std_logic := '0';
  signal level : integer range 0 to 256 := 128;
  signal rgb   : std_logic_vector(11 downto 0);
begin
  process (x_i, y_i, pointer_x_i, pointer_y_i, visible_i, scene)
    variable c, r : integer range -4096 to 4097;
    variable bits : std_logic_vector(0 to 31);
  begin
    c := to_integer(x_i) - (to_integer(pointer_x_i) - 2);
    r := to_integer(y_i) - (to_integer(pointer_y_i) - 1);
    rgb <= std_logic_vector(to_unsigned(scene, 3)) & '1' & (x_i(2) xor y_i(2)) & "1010010";
    if c >= 0 and c <= 15 and r >= 0 and r <= 15 then
      bits := rows(r);
      if bits(2 * c) = '1' and bits(2 * c + 1) = '1' then rgb <= x"888";
      elsif bits(2 * c) = '1' then rgb <= x"FFF";
      elsif bits(2 * c + 1) = '1' then rgb <= x"000"; end if;
    end if;
    if visible_i = '0' then rgb <= x"000"; end if;
  end process;

  process (clk_i)
    variable sum : integer range -256 to 511;
  begin
    if rising_edge(clk_i) then
      if move_i = '1' then
        down <= buttons_i(0);
        if down = '1' and buttons_i(0) = '0' then scene <= (scene + 1) mod 8; end if;
        sum := level + to_integer(dx_i);
        if axis_i = '1' then sum := level + to_integer(dy_i); end if;
        if sum < 0 then level <= 0; elsif sum > 256 then level <= 256; else level <= sum; end if;
      end if;
      if buttons_i(1) = '1' then level <= 256; elsif buttons_i(0) = '1' then level <= 0; end if;
      if rst_i = '1' then scene <= 0; level <= 128; end if;
    end if;
  end process;
  leds_o    <= not std_logic_vector(shift_left(unsigned'(x"FFFF"), level / 16));
  visible_o <= visible_i; hsync_o <= hsync_i; vsync_o <= vsync_i;
  red_o <= rgb(11 downto 8); green_o <= rgb(7 downto 4); blue_o <= rgb(3 downto 0);
end architecture;

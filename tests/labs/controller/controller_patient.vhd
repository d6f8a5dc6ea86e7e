-- One time-out of a second cures all: it looks at neither done_i, failed_i, FE nor FC. The newest
-- packet replaces one that has not been begun, and irq_o falls at the first read.
architecture patient of controller is
  type script_t is array (0 to 14) of std_logic_vector(7 downto 0);
  function scaling return std_logic_vector is
  begin
    if scaled_g then return x"E7"; end if;
    return x"E6";
  end function;
  -- 00 sends nothing, and only waits for the next byte.
  constant sends : script_t := (x"FF", x"00", x"00", x"F3", x"C8", x"F3", x"64", x"F3", x"50",
    x"F2", x"00", x"E8", std_logic_vector(to_unsigned(resolution_g, 8)), scaling, x"F4");
  signal place    : integer range 0 to 15 := 0;
  signal quiet    : integer range 0 to clk_hz_g := 0;
  signal go, four : std_logic := '0';
  signal shift, held : std_logic_vector(31 downto 0) := (others => '0');
  signal got, given  : integer range 0 to 4 := 0;
  signal asked    : std_logic_vector(2 downto 0) := "000";
begin
  process (clk_i)
    variable size : integer range 3 to 4;
  begin
    if rising_edge(clk_i) then
      size := 3;
      if four = '1' then size := 4; end if;
      go <= '0';
      if quiet < clk_hz_g then quiet <= quiet + 1; end if;
      if valid_i = '1' then quiet <= 0; end if;
      if place < 15 then
        got <= 0;
        if valid_i = '1' and (place = 2 or place = 10 or (place = 1 and byte_i = x"AA")
                              or (place /= 1 and byte_i = x"FA")) then
          place <= place + 1;
          if place = 10 then four <= byte_i(0); end if;
          if place > 1 and place /= 9 and place /= 14 then go <= '1'; end if;
        elsif quiet = clk_hz_g then
          place <= 0; go <= '1'; quiet <= 0;
        end if;
      elsif valid_i = '1' then
        shift <= shift(23 downto 0) & byte_i;
        got   <= got + 1;
        if got = 1 and shift(7 downto 0) = x"AA" and byte_i = x"00" then place <= 0; go <= '1'; end if;
      elsif got = size then
        got <= 0;
        if given = 0 and asked = "000" and read_i = '0' then
          held <= shift; irq_o <= '1';
          if size = 3 then held <= shift(23 downto 0) & x"00"; end if;
        end if;
      elsif quiet = clk_hz_g / 400 then
        got <= 0;
      end if;

      asked   <= asked(1 downto 0) & read_i;
      ready_o <= asked(2);
      if asked(2) = '1' then
        data_o <= held(31 downto 24); held <= held(23 downto 0) & x"00"; irq_o <= '0';
        if given = size - 1 then given <= 0; else given <= given + 1; end if;
      end if;
      if rst_i = '1' then place <= 0; go <= '1'; quiet <= 0; irq_o <= '0'; given <= 0; end if;
    end if;
  end process;
  start_o   <= go;
  command_o <= sends(place) when place < 15 else x"00";
  running_o <= '1' when place = 15 else '0';
  wheel_o   <= four;
end architecture;

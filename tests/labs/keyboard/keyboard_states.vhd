-- The prefixes as states, and strobes that are logic and no registers.
architecture states of keyboard is
  type prefix_t is (plain, e0, f0, e0_f0, pausing);
  signal prefix  : prefix_t := plain;
  signal seen    : integer range 0 to 7 := 0;
  signal full    : std_logic := '0';
  signal phase   : integer range 0 to 4 := 0;
  signal age     : integer range 0 to clk_hz_g / 10 := 0;
  signal wanted, lit : std_logic_vector(2 downto 0) := "000";
begin
  process (clk_i)
    variable value : integer range 0 to 255;
  begin
    if rising_edge(clk_i) then
      value := to_integer(unsigned(byte_i));
      full  <= full and not ack_i;
      if valid_i = '1' then
        prefix <= plain;
        if prefix = pausing and seen < 7 then
          prefix <= pausing; seen <= seen + 1;
        elsif prefix = pausing then
          code_o <= x"E1"; extended_o <= '0'; released_o <= '0'; full <= '1';
        elsif value = 16#E1# then prefix <= pausing; seen <= 1;
        elsif value = 16#E0# then prefix <= e0;
        elsif value = 16#F0# and prefix = e0 then prefix <= e0_f0;
        elsif value = 16#F0# then prefix <= f0;
        elsif value > 0 and value < 16#90#
          and (prefix = plain or prefix = f0 or (value /= 16#12# and value /= 16#59#)) then
          code_o <= byte_i; full <= '1'; extended_o <= '0'; released_o <= '0';
          if prefix = e0 or prefix = e0_f0 then extended_o <= '1'; end if;
          if prefix = f0 or prefix = e0_f0 then released_o <= '1'; end if;
        end if;
      end if;
      if error_i = '1' then prefix <= plain; end if;

      if phase = 0 then
        age <= 0; wanted <= leds_i;
        if leds_i /= lit then phase <= 1; end if;
      elsif age = clk_hz_g / 10 then
        phase <= 0;
      else
        age <= age + 1;
        if phase = 1 or phase = 3 then
          phase <= phase + 1;
        elsif valid_i = '1' and value = 16#FA# then
          phase <= (phase + 1) mod 5;
          if phase = 4 then lit <= wanted; end if;
        end if;
      end if;
      if valid_i = '1' and value = 16#AA# then lit <= "000"; end if;
      if rst_i = '1' then prefix <= plain; full <= '0'; phase <= 0; end if;
    end if;
  end process;
  ready_o   <= full and not ack_i;
  hold_o    <= full;
  start_o   <= '1' when phase = 1 or phase = 3 else '0';
  command_o <= x"ED" when phase = 1 else "00000" & wanted;
end architecture;

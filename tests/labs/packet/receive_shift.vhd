-- All eleven bits in one register, outputs from logic, an asynchronous reset and no filter.
architecture shift of receive is
  signal c, d  : std_logic_vector(2 downto 0);
  signal frame : std_logic_vector(10 downto 0);
  signal age   : integer range 0 to clk_hz_g / 500;
  signal whole, sound : std_logic;
begin
  process (clk_i, rst_i)
  begin
    if rst_i = '1' then
      c <= "111"; d <= "111"; frame <= (others => '1'); age <= 0;
    elsif rising_edge(clk_i) then
      c <= c(1 downto 0) & ps2_clk_i;
      d <= d(1 downto 0) & ps2_data_i;
      if frame = "11111111111" then age <= 0; elsif age < clk_hz_g / 500 then age <= age + 1; end if;
      if whole = '1' or mute_i = '1' or age = clk_hz_g / 500 then
        frame <= (others => '1'); age <= 0;
      elsif c(2 downto 1) = "10" then
        frame <= d(1) & frame(10 downto 1);
      end if;
    end if;
  end process;
  whole <= not frame(0);
  sound <= frame(10) and (frame(1) xor frame(2) xor frame(3) xor frame(4) xor frame(5) xor
                          frame(6) xor frame(7) xor frame(8) xor frame(9));
  byte_o  <= frame(8 downto 1);
  valid_o <= whole and sound;
  error_o <= whole and not sound;
end architecture;

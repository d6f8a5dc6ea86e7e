-- Both lines debounced for 5 us. A frame is judged once the clock has been high for 55 us.
architecture by_silence of receive is
  constant us_c : positive := clk_hz_g / 1_000_000;
  type counts_t is array (0 to 1) of integer range 0 to 5 * us_c;
  signal first, second, calm : std_logic_vector(0 to 1) := "11";
  signal counts : counts_t := (0, 0);
  signal before : std_logic := '1';
  signal frame  : std_logic_vector(10 downto 0) := (others => '0');
  signal edges  : integer range 0 to 15 := 0;
  signal high   : integer range 0 to 55 * us_c := 0;
begin
  process (clk_i)
    variable sound : std_logic;
  begin
    if rising_edge(clk_i) then
      first <= ps2_clk_i & ps2_data_i;
      second <= first;
      for i in 0 to 1 loop
        if second(i) = calm(i) then counts(i) <= 0;
        elsif counts(i) = 5 * us_c then calm(i) <= second(i);
        else counts(i) <= counts(i) + 1;
        end if;
      end loop;
      before <= calm(0);
      if calm(0) = '0' then high <= 0; elsif high < 55 * us_c then high <= high + 1; end if;

      valid_o <= '0'; error_o <= '0';
      if rst_i = '1' or mute_i = '1' then
        edges <= 0;
      elsif before = '1' and calm(0) = '0' then
        frame <= calm(1) & frame(10 downto 1);
        edges <= (edges + 1) mod 16;
      elsif high = 55 * us_c and edges /= 0 then
        sound := '0';
        for i in 1 to 9 loop sound := sound xor frame(i); end loop;
        if edges = 11 and sound = '1' and frame(0) = '0' and frame(10) = '1' then
          valid_o <= '1'; byte_o <= frame(8 downto 1);
        else
          error_o <= '1';
        end if;
        edges <= 0;
      end if;
    end if;
  end process;
end architecture;

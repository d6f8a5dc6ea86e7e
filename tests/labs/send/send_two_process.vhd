-- Asynchronous reset, outputs from logic, an index for the bits, two time-outs and no filter.
architecture two_process of send is
  constant us_c : positive := clk_hz_g / 1_000_000;
  type state_t is (idle, hold, ask, shift, ack, let_go);
  signal state, next_state : state_t;
  signal clocks            : integer range 0 to 16_000 * us_c;
  signal index             : integer range 0 to 11;
  signal kept              : std_logic_vector(7 downto 0);
  signal c, d              : std_logic_vector(2 downto 0);
  signal edge, late        : boolean;
  signal frame             : std_logic_vector(11 downto 0);
begin
  edge  <= c(2 downto 1) = "10";
  late  <= clocks = 15_500 * us_c or (index > 0 and clocks = 2_000 * us_c);
  frame <= "11" & not (kept(0) xor kept(1) xor kept(2) xor kept(3) xor
                       kept(4) xor kept(5) xor kept(6) xor kept(7)) & kept & '0';

  process (clk_i, rst_i)
  begin
    if rst_i = '1' then
      state <= idle; clocks <= 0; index <= 0; c <= "111"; d <= "111"; kept <= x"00";
    elsif rising_edge(clk_i) then
      c <= c(1 downto 0) & ps2_clk_i;
      d <= d(1 downto 0) & ps2_data_i;
      state <= next_state;
      if state /= next_state or state = idle then clocks <= 0; else clocks <= clocks + 1; end if;
      if state = idle then
        kept <= byte_i; index <= 0;
      elsif edge and (state = ask or state = shift) then
        index <= index + 1;
      end if;
    end if;
  end process;

  process (state, start_i, clocks, edge, late, index, c, d)
  begin
    next_state <= state; done_o <= '0'; failed_o <= '0';
    case state is
      when idle   => if start_i = '1' then next_state <= hold; end if;
      when hold   => if clocks = 100 * us_c then next_state <= ask; end if;
      when ask    => if edge then next_state <= shift; end if;
      when shift  => if index = 10 then next_state <= ack; end if;
      when ack    => if edge and d(1) = '0' then next_state <= let_go; end if;
      when let_go => if c(1) = '1' and d(1) = '1' then next_state <= idle; done_o <= '1'; end if;
    end case;
    if late then next_state <= idle; failed_o <= '1'; end if;
  end process;

  clk_pull_o  <= '1' when state = hold else '0';
  data_pull_o <= not frame(index) when state = ask or state = shift else '0';
  busy_o      <= '0' when state = idle else '1';
end architecture;

-- It starts after a pause, answers every mishap with FF, and keeps whole packets in a queue that
-- is read with no register.
architecture queue of controller is
  type phase_t is (pause, fire, reply, passed, identity, streaming);
  type queue_t is array (0 to 15) of std_logic_vector(7 downto 0);
  signal phase : phase_t := pause;
  signal n     : integer range 0 to 11 := 0;
  signal left  : integer range 0 to clk_hz_g := 0;
  signal store : queue_t := (others => x"00");
  signal head, tail, next_tail : unsigned(3 downto 0) := x"0";
  signal size  : integer range 3 to 4 := 3;
  signal first : std_logic_vector(7 downto 0) := x"00";
begin
  with n select command_o <=
    x"FF" when 0, x"E8" when 1, std_logic_vector(to_unsigned(resolution_g, 8)) when 2,
    std_logic_vector(to_unsigned(16#E6# + boolean'pos(scaled_g), 8)) when 3,
    x"F3" when 4 | 6 | 8, x"C8" when 5, x"64" when 7, x"50" when 9, x"F2" when 10, x"F4" when others;

  process (clk_i, rst_i)
    variable bad : boolean;
  begin
    if rst_i = '1' then
      phase <= pause; n <= 0; left <= clk_hz_g / 100; head <= x"0"; tail <= x"0"; next_tail <= x"0";
    elsif rising_edge(clk_i) then
      bad := phase /= pause and phase /= fire and phase /= streaming
             and (left = 0 or failed_i = '1' or error_i = '1');
      if left > 0 then left <= left - 1; end if;
      if read_i = '1' and head /= tail then head <= head + 1; end if;
      if phase = pause and left = 0 then
        phase <= fire;
      elsif phase = fire then
        phase <= reply; left <= clk_hz_g / 20;
      elsif phase = streaming and (error_i = '1' or left = 1) then
        next_tail <= tail;
      elsif valid_i = '1' then
        case phase is
          when reply =>
            bad := byte_i /= x"FA";
            if n = 0 then phase <= passed; left <= clk_hz_g;
            elsif n = 10 then phase <= identity; left <= clk_hz_g / 20;
            elsif n = 11 then phase <= streaming;
            else n <= n + 1; phase <= fire; end if;
          when passed => bad := byte_i /= x"AA"; phase <= identity; left <= clk_hz_g / 20;
          when identity =>
            if byte_i = x"03" then size <= 4; else size <= 3; end if;
            n <= n + 1; phase <= fire;
          when streaming =>
            left <= clk_hz_g / 250;
            store(to_integer(next_tail)) <= byte_i;
            next_tail <= next_tail + 1;
            if next_tail = tail then first <= byte_i; end if;
            bad := next_tail - tail = 1 and first = x"AA" and byte_i = x"00";
            if next_tail - tail = size - 1 then
              if tail - head < 8 then tail <= next_tail + 1; else next_tail <= tail; end if;
            end if;
          when others => null;
        end case;
      end if;
      if bad then phase <= pause; n <= 0; left <= clk_hz_g / 100; next_tail <= tail; end if;
    end if;
  end process;
  start_o   <= '1' when phase = fire else '0';
  running_o <= '1' when phase = streaming else '0';
  wheel_o   <= '1' when size = 4 else '0';
  irq_o     <= '1' when head /= tail else '0';
  ready_o   <= read_i when head /= tail else '0';
  data_o    <= store(to_integer(head));
end architecture;

-- A queue of 32 events and no back-pressure; the LEDs go on at once after FE.
architecture queue of keyboard is
  type queue_t is array (0 to 31) of std_logic_vector(9 downto 0);
  signal events     : queue_t := (others => (others => '0'));
  signal head, tail : unsigned(4 downto 0) := "00000";
  signal flags      : std_logic_vector(1 downto 0) := "00";
  signal pause      : std_logic_vector(6 downto 0) := "0000000";
  signal step       : natural range 0 to 2 := 0;
  signal wait_left  : natural := 0;
  signal dirty      : boolean := true;
  signal sent       : std_logic_vector(2 downto 0) := "000";
begin
  process (clk_i, rst_i)
  begin
    if rst_i = '1' then
      head <= "00000"; tail <= "00000"; flags <= "00"; pause <= "0000000";
      step <= 0; dirty <= true; start_o <= '0';
    elsif rising_edge(clk_i) then
      start_o <= '0';
      if ack_i = '1' and head /= tail then head <= head + 1; end if;
      if wait_left > 0 then wait_left <= wait_left - 1; end if;
      if step = 0 and (dirty or sent /= leds_i) then
        command_o <= x"ED"; start_o <= '1'; step <= 1; wait_left <= clk_hz_g / 16; dirty <= false;
      elsif step /= 0 and wait_left = 0 then
        step <= 0; dirty <= true;
      end if;
      if error_i = '1' then
        flags <= "00";
      elsif valid_i = '1' and pause(0) = '1' then
        pause <= '0' & pause(6 downto 1);
      elsif valid_i = '1' then
        case byte_i is
          when x"E0" => flags(1) <= '1';
          when x"F0" => flags(0) <= '1';
          when x"AA" => dirty <= true;
          when x"FE" => wait_left <= 0;
          when x"FA" =>
            if step = 1 then
              command_o <= "00000" & leds_i; sent <= leds_i; start_o <= '1'; step <= 2;
            else
              step <= 0;
            end if;
          when x"EE" | x"FC" | x"FD" | x"FF" | x"00" => null;
          when others =>
            if flags(1) = '0' or (byte_i /= x"12" and byte_i /= x"59") then
              events(to_integer(tail)) <= flags & byte_i;
              tail <= tail + 1;
            end if;
            flags <= "00";
            if byte_i = x"E1" then pause <= "1111111"; end if;
        end case;
      end if;
    end if;
  end process;
  ready_o    <= '1' when head /= tail else '0';
  code_o     <= events(to_integer(head))(7 downto 0);
  released_o <= events(to_integer(head))(8);
  extended_o <= events(to_integer(head))(9);
  hold_o     <= '0';
end architecture;

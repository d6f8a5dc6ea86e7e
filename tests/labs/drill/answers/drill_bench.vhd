-- starter fails fault.floor: lets a faulty design pass


-- right: a table, a procedure, a note at the end, and finish
architecture other of drill_bench is
  signal x : unsigned(3 downto 0) := (others => '0');
  signal y : unsigned(3 downto 0);
begin
  under_test : entity work.drill_limit
    port map (x_i => x, y_o => y);
  process
    type table_t is array (0 to 15) of natural;
    constant table : table_t := (3, 3, 3, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 12, 12, 12);
    procedure try(given, wanted : natural) is
    begin
      x <= to_unsigned(given, 4);
      wait for 1 us;
      if y /= wanted then report "wrong" severity failure; end if;
    end;
  begin
    for i in table'range loop try(i, table(i)); end loop;
    assert false report "done: all is well" severity note;
    std.env.finish;
  end process;
end;

-- right: a component, and a second process that checks
architecture other of drill_bench is
  component drill_limit port (x_i : in unsigned(3 downto 0); y_o : out unsigned(3 downto 0)); end component;
  signal x : unsigned(3 downto 0) := x"F";
  signal y : unsigned(3 downto 0);
  signal errors : natural := 0;
begin
  dut : drill_limit port map (x, y);
  x <= x - 1 after 5 ns when x /= 0;
  process begin
    wait for 2 ns;
    for i in 1 to 16 loop
      if not ((x < 3 and y = 3) or (x > 12 and y = 12) or (x >= 3 and x <= 12 and y = x)) then
        errors <= errors + 1;
      end if;
      wait for 5 ns;
    end loop;
    assert errors = 0;
    wait;
  end process;
end;

-- wrong bench.accepts: although the design is right
architecture other of drill_bench is
  signal x : unsigned(3 downto 0) := (others => '0');
  signal y : unsigned(3 downto 0);
begin
  under_test : entity work.drill_limit
    port map (x_i => x, y_o => y);
  process
  begin
    x <= x"7";
    assert y = 7;
    wait;
  end process;
end;

-- wrong bench.accepts: has not ended
architecture other of drill_bench is
  signal x : unsigned(3 downto 0) := (others => '0');
  signal y : unsigned(3 downto 0);
begin
  under_test : entity work.drill_limit
    port map (x_i => x, y_o => y);
  process
  begin
    for i in 0 to 15 loop
      x <= to_unsigned(i, 4);
      wait for 10 us;
      assert y = maximum(3, minimum(12, i));
    end loop;
  end process;
end;

-- wrong bench.accepts: never waits
architecture other of drill_bench is
  signal x : unsigned(3 downto 0) := (others => '0');
  signal y : unsigned(3 downto 0);
begin
  under_test : entity work.drill_limit
    port map (x_i => x, y_o => y);
  process
  begin
    x <= x"7";
  end process;
end;

-- wrong fault.middle: just one input
architecture other of drill_bench is
  signal x : unsigned(3 downto 0) := (others => '0');
  signal y : unsigned(3 downto 0);
begin
  under_test : entity work.drill_limit
    port map (x_i => x, y_o => y);
  process
  begin
    for i in 0 to 15 loop
      x <= to_unsigned(i, 4);
      wait for 10 ns;
      assert y >= 3 and y <= 12;
    end loop;
    wait;
  end process;
end;

-- wrong build.compile: 
architecture other of drill_bench is
  signal x : unsigned(3 downto 0) := (others => '0');
  signal y : unsigned(3 downto 0);
begin
  under_test : entity work.drill_limit
    port map (x_i => x, y_o => y);
  process
  begin
    x <= 7;
    wait;
  end process;
end;

# Written by clients/generate from the flags of the commands. Do not edit.
from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any

from . import _types as types
from ._result import Result


class Commands(ABC):
    """A method for each command. An argument that is left out, or is None, has its default."""

    @abstractmethod
    def _result(self, command: str, given: dict[str, Any]) -> Result:
        """Carries out a command that writes a result."""

    @abstractmethod
    def _text(self, command: str, given: dict[str, Any]) -> str:
        """Carries out a command that prints."""

    def run(
        self,
        *,
        until: types.Time | None = None,
        every: float | None = None,
        times: types.Times | None = None,
        start: types.Time | None = None,
        n: int | float | None = None,
        replicates: int | float | None = None,
        seed: int | float | None = None,
        set: types.NamedNumbers | None = None,
        below_zero: str | None = None,
        max_events: int | float | None = None,
        output: types.Path | None = None,
        overwrite: bool | None = None,
        resume: bool | None = None,
        checkpoint_every: float | str | None = None,
        shard: float | str | None = None,
        method: str | None = None,
        epsilon: float | None = None,
        step: float | None = None,
        tolerance: float | None = None,
        kernel: str | None = None,
        threads: int | float | None = None,
        record: types.Texts | None = None,
        observe: types.NamedTexts | None = None,
        covariance: bool | None = None,
        keep_events: int | float | None = None,
        keep: int | float | None = None,
        histogram: bool | None = None,
        quantiles: types.Numbers | None = None,
        given: str | None = None,
        stop_when: str | None = None,
        passage: types.Texts | None = None,
        burn_in: types.Time | None = None,
        stationary: bool | None = None,
        correlation: float | None = None,
        spectrum: bool | None = None,
        segment: float | None = None,
        taper: str | None = None,
        crossings: bool | None = None,
        crossing_level: types.NamedNumbers | None = None,
        crossing_band: float | None = None,
        circulation: types.Pairs | None = None,
        sweep: types.NamedLists | None = None,
        points: types.Table | None = None,
        independent_points: bool | None = None,
        vary: types.NamedTexts | None = None,
        design: str | None = None,
        versus: types.NamedNumbers | None = None,
        sensitivity: types.Texts | None = None,
        sensitivity_step: float | None = None,
        precision: types.NamedTexts | None = None,
        from_: types.Path | Result | None = None,
        amounts: str | None = None,
        scale: float | str | None = None,
        net_laws: str | None = None,
        falling_factorials: bool | None = None,
        fix: types.Texts | None = None,
        origin: types.Time | None = None,
        progress: bool | None = None,
    ) -> Result:
        """Simulates an ensemble and returns its statistics.

        Args:
            until: The time at which replicates end.
            every: The time between samples. Default: `until`/100.
            times: Sample times in place of `every`. The last is the default for
                `until`. A list, a DataFrame or a path.
            start: The clock's first value. Default: 0.
            n: Short for `replicates`.
            replicates: Replicates at each point, as 1000000, 1e6 or 1_000_000. Default:
                1000.
            seed: Default: drawn, printed and stored.
            set: Change a parameter or an initial count. A dict of numbers by name.
            below_zero: One of error, block. A firing that would make a count negative
                is an error (default) or has propensity 0.
            max_events: Fail if a replicate fires more often. Default: 1e9.
            output: The result folder. Default: a temporary one, which is deleted with
                the result.
            overwrite: Replace the result in `output`.
            resume: Finish the run in `output`, start it, or extend it to a larger `n`.
            checkpoint_every: Default: 60. Ctrl-C and SIGTERM also save one.
            shard: Do part I of N, from 0; 'auto' in a Slurm array. Needs `seed`.
            method: Exact: direct, sorting, next-reaction, rssa-cr, first-reaction,
                composition-rejection, rssa, partial-propensity. Approximate: tau-leap,
                langevin, binomial. Default: auto, which is exact. For theory: lna
                (default), ode, master.
            epsilon: Bound on the relative change in one step of an approximate method.
            step: A fixed step for an approximate method. binomial needs one.
            tolerance: Relative error of a step in rate rules, under hybrid. Default:
                1e-8.
            kernel: One of auto, simd, scalar. Changes the speed, never the result.
            threads: Changes the speed, never the result. Default: one for each
                processor.
            record: Default: all species, or a .net file's groups. One text, or a list.
            observe: Also record a formula. A dict of formulas by name.
            covariance: Covariances at each time. Default up to 32 variables.
            keep_events: Store every firing of the first `keep_events` replicates.
            keep: Store the sampled paths of the first `keep` replicates.
            histogram: The distribution at each time.
            quantiles: Quantiles at each time, as in 0.05,0.5,0.95. A list.
            given: Count only the replicates in which `given` holds at `until`.
            stop_when: Hold the state from the first moment `stop_when` is true.
            passage: Measure the first time `passage` is true. One text, or a list.
            burn_in: The start of the window. Default: `start`.
            stationary: Pooled moments. Implied by those below.
            correlation: Lagged covariances of all ordered pairs.
            spectrum: Power and cross spectra, and their peaks.
            segment: The time in one segment of a spectrum. Default: the window.
            taper: One of hann, none. Default: hann.
            crossings: Intervals between crossings of a level.
            crossing_level: Default: each replicate's own mean. A dict of numbers by
                name.
            crossing_band: Count a crossing once the path is half this far past the
                level.
            circulation: The rate of sweeping area in the (A, B) plane. A pair of names,
                or a list of pairs.
            sweep: VALUES is FIRST:LAST:COUNT, FIRST:LAST:COUNT:log or V1,V2,V3. A dict
                of lists, or of such texts, by name.
            points: A CSV file with a column for each name and a row for each point. A
                DataFrame or a path.
            independent_points: Give each point its own random streams. By default a
                point equals a run with `set`.
            vary: Spread the points of a design over a continuous distribution. A dict
                of formulas by name.
            design: lhs:N, sobol:N or saltelli:N, which adds Sobol indices. Default:
                sobol:256.
            versus: Give each replicate a coupled twin with this value, and subtract it.
                A dict of numbers by name.
            sensitivity: The derivative of each mean by these parameters or initial
                counts. One text, or a list.
            sensitivity_step: The share by which each is raised and lowered. Default:
                0.05.
            precision: Run each point until a mean has this standard error, as in I=0.5
                or I=1%. `n` is then the ceiling, by default 1e6. A dict of formulas by
                name.
            from_: Start each replicate at a fit's last datum, from a draw of its
                parameters and state. With `start`, start afresh from drawn parameters.
                A result or a path.
            amounts: One of counts, units. Take an SBML file's amounts as counts
                (default) or convert them through their units.
            scale: Individuals in one of the model's units; auto picks a power of ten
                that gives usable counts.
            net_laws: One of split, sign. Split plain net laws (default); sign also runs
                any other reaction backwards while its law is negative.
            falling_factorials: Read k*A^2 as k*A*(A-1) in a reaction that uses two A,
                and so on.
            fix: Make a species a boundary species. One text, or a list.
            origin: The date of time 0, as in 2020-03-01. Times may then be dates, and
                count in days.
            progress: Show a progress bar. Default: on a terminal and in a notebook.

        Raises:
            InputError: The model or an argument cannot be used.
            SimulationError: The work failed. In a sweep, see `Result.failures` instead.
        """
        return self._result("run", locals())

    def theory(
        self,
        *,
        until: types.Time | None = None,
        every: float | None = None,
        times: types.Times | None = None,
        start: types.Time | None = None,
        n: int | float | None = None,
        replicates: int | float | None = None,
        seed: int | float | None = None,
        set: types.NamedNumbers | None = None,
        below_zero: str | None = None,
        max_events: int | float | None = None,
        output: types.Path | None = None,
        overwrite: bool | None = None,
        resume: bool | None = None,
        checkpoint_every: float | str | None = None,
        shard: float | str | None = None,
        method: str | None = None,
        epsilon: float | None = None,
        step: float | None = None,
        tolerance: float | None = None,
        kernel: str | None = None,
        threads: int | float | None = None,
        record: types.Texts | None = None,
        observe: types.NamedTexts | None = None,
        covariance: bool | None = None,
        keep_events: int | float | None = None,
        keep: int | float | None = None,
        histogram: bool | None = None,
        quantiles: types.Numbers | None = None,
        given: str | None = None,
        stop_when: str | None = None,
        passage: types.Texts | None = None,
        burn_in: types.Time | None = None,
        stationary: bool | None = None,
        correlation: float | None = None,
        spectrum: bool | None = None,
        segment: float | None = None,
        taper: str | None = None,
        crossings: bool | None = None,
        crossing_level: types.NamedNumbers | None = None,
        crossing_band: float | None = None,
        circulation: types.Pairs | None = None,
        sweep: types.NamedLists | None = None,
        points: types.Table | None = None,
        independent_points: bool | None = None,
        vary: types.NamedTexts | None = None,
        design: str | None = None,
        versus: types.NamedNumbers | None = None,
        sensitivity: types.Texts | None = None,
        sensitivity_step: float | None = None,
        precision: types.NamedTexts | None = None,
        from_: types.Path | Result | None = None,
        amounts: str | None = None,
        scale: float | str | None = None,
        net_laws: str | None = None,
        falling_factorials: bool | None = None,
        fix: types.Texts | None = None,
        origin: types.Time | None = None,
        progress: bool | None = None,
    ) -> Result:
        """Predicts a run's tables, on the same grids, from the linear noise
        approximation (lna), the rate equations (ode) or the master equation (master).
        Arguments about sampling, such as `n` and `seed`, are accepted and unused.

        Args:
            until: The time at which replicates end.
            every: The time between samples. Default: `until`/100.
            times: Sample times in place of `every`. The last is the default for
                `until`. A list, a DataFrame or a path.
            start: The clock's first value. Default: 0.
            n: Short for `replicates`.
            replicates: Replicates at each point, as 1000000, 1e6 or 1_000_000. Default:
                1000.
            seed: Default: drawn, printed and stored.
            set: Change a parameter or an initial count. A dict of numbers by name.
            below_zero: One of error, block. A firing that would make a count negative
                is an error (default) or has propensity 0.
            max_events: Fail if a replicate fires more often. Default: 1e9.
            output: The result folder. Default: a temporary one, which is deleted with
                the result.
            overwrite: Replace the result in `output`.
            resume: Finish the run in `output`, start it, or extend it to a larger `n`.
            checkpoint_every: Default: 60. Ctrl-C and SIGTERM also save one.
            shard: Do part I of N, from 0; 'auto' in a Slurm array. Needs `seed`.
            method: Exact: direct, sorting, next-reaction, rssa-cr, first-reaction,
                composition-rejection, rssa, partial-propensity. Approximate: tau-leap,
                langevin, binomial. Default: auto, which is exact. For theory: lna
                (default), ode, master.
            epsilon: Bound on the relative change in one step of an approximate method.
            step: A fixed step for an approximate method. binomial needs one.
            tolerance: Relative error of a step in rate rules, under hybrid. Default:
                1e-8.
            kernel: One of auto, simd, scalar. Changes the speed, never the result.
            threads: Changes the speed, never the result. Default: one for each
                processor.
            record: Default: all species, or a .net file's groups. One text, or a list.
            observe: Also record a formula. A dict of formulas by name.
            covariance: Covariances at each time. Default up to 32 variables.
            keep_events: Store every firing of the first `keep_events` replicates.
            keep: Store the sampled paths of the first `keep` replicates.
            histogram: The distribution at each time.
            quantiles: Quantiles at each time, as in 0.05,0.5,0.95. A list.
            given: Count only the replicates in which `given` holds at `until`.
            stop_when: Hold the state from the first moment `stop_when` is true.
            passage: Measure the first time `passage` is true. One text, or a list.
            burn_in: The start of the window. Default: `start`.
            stationary: Pooled moments. Implied by those below.
            correlation: Lagged covariances of all ordered pairs.
            spectrum: Power and cross spectra, and their peaks.
            segment: The time in one segment of a spectrum. Default: the window.
            taper: One of hann, none. Default: hann.
            crossings: Intervals between crossings of a level.
            crossing_level: Default: each replicate's own mean. A dict of numbers by
                name.
            crossing_band: Count a crossing once the path is half this far past the
                level.
            circulation: The rate of sweeping area in the (A, B) plane. A pair of names,
                or a list of pairs.
            sweep: VALUES is FIRST:LAST:COUNT, FIRST:LAST:COUNT:log or V1,V2,V3. A dict
                of lists, or of such texts, by name.
            points: A CSV file with a column for each name and a row for each point. A
                DataFrame or a path.
            independent_points: Give each point its own random streams. By default a
                point equals a run with `set`.
            vary: Spread the points of a design over a continuous distribution. A dict
                of formulas by name.
            design: lhs:N, sobol:N or saltelli:N, which adds Sobol indices. Default:
                sobol:256.
            versus: Give each replicate a coupled twin with this value, and subtract it.
                A dict of numbers by name.
            sensitivity: The derivative of each mean by these parameters or initial
                counts. One text, or a list.
            sensitivity_step: The share by which each is raised and lowered. Default:
                0.05.
            precision: Run each point until a mean has this standard error, as in I=0.5
                or I=1%. `n` is then the ceiling, by default 1e6. A dict of formulas by
                name.
            from_: Start each replicate at a fit's last datum, from a draw of its
                parameters and state. With `start`, start afresh from drawn parameters.
                A result or a path.
            amounts: One of counts, units. Take an SBML file's amounts as counts
                (default) or convert them through their units.
            scale: Individuals in one of the model's units; auto picks a power of ten
                that gives usable counts.
            net_laws: One of split, sign. Split plain net laws (default); sign also runs
                any other reaction backwards while its law is negative.
            falling_factorials: Read k*A^2 as k*A*(A-1) in a reaction that uses two A,
                and so on.
            fix: Make a species a boundary species. One text, or a list.
            origin: The date of time 0, as in 2020-03-01. Times may then be dates, and
                count in days.
            progress: Show a progress bar. Default: on a terminal and in a notebook.

        Raises:
            InputError: The model or an argument cannot be used.
            SimulationError: The work failed. In a sweep, see `Result.failures` instead.
        """
        return self._result("theory", locals())

    def likelihood(
        self,
        *,
        data: types.Table | None = None,
        time_column: str | None = None,
        measure: types.NamedTexts | None = None,
        likelihood: str | None = None,
        n: int | float | None = None,
        particles: int | float | None = None,
        output: types.Path | None = None,
        overwrite: bool | None = None,
        resume: bool | None = None,
        checkpoint_every: float | str | None = None,
        shard: float | str | None = None,
        start: types.Time | None = None,
        seed: int | float | None = None,
        set: types.NamedNumbers | None = None,
        below_zero: str | None = None,
        max_events: int | float | None = None,
        method: str | None = None,
        epsilon: float | None = None,
        step: float | None = None,
        tolerance: float | None = None,
        kernel: str | None = None,
        threads: int | float | None = None,
        record: types.Texts | None = None,
        observe: types.NamedTexts | None = None,
        quantiles: types.Numbers | None = None,
        sweep: types.NamedLists | None = None,
        points: types.Table | None = None,
        independent_points: bool | None = None,
        amounts: str | None = None,
        scale: float | str | None = None,
        net_laws: str | None = None,
        falling_factorials: bool | None = None,
        fix: types.Texts | None = None,
        origin: types.Time | None = None,
        progress: bool | None = None,
    ) -> Result:
        """Works out the log-likelihood of the data, each row's part in it, and the
        filtered state. With `sweep` it maps a surface.

        Args:
            data: A CSV file with a row for each time. Empty and NA cells are missing. A
                DataFrame or a path.
            time_column: Default: time, or else the first column.
            measure: As in 'cases ~ poisson(I)'. Also negbinomial, binomial,
                betabinomial, normal, lognormal and exactly. A dict of distributions by
                name, or texts of the form COLUMN ~ LAW.
            likelihood: One of particle, master, lna. A particle filter (default), the
                master equation, or an approximate Kalman filter.
            n: Short for `particles`.
            particles: Default: 10000 for a likelihood. A fit tunes it.
            output: The result folder. Default: a temporary one, which is deleted with
                the result.
            overwrite: Replace the result in `output`.
            resume: Finish the work in `output`, or start it.
            checkpoint_every: Default: 60. Ctrl-C and SIGTERM also save one.
            shard: Do part I of N, from 0; 'auto' in a Slurm array. Needs `seed`.
            start: The clock's first value. Default: 0.
            seed: Default: drawn, printed and stored.
            set: Change a parameter or an initial count. A dict of numbers by name.
            below_zero: One of error, block. A firing that would make a count negative
                is an error (default) or has propensity 0.
            max_events: Fail if a replicate fires more often. Default: 1e9.
            method: Exact: direct, sorting, next-reaction, rssa-cr, first-reaction,
                composition-rejection, rssa, partial-propensity. Approximate: tau-leap,
                langevin, binomial. Default: auto, which is exact.
            epsilon: Bound on the relative change in one step of an approximate method.
            step: A fixed step for an approximate method. binomial needs one.
            tolerance: Relative error of a step in rate rules, under hybrid. Default:
                1e-8.
            kernel: One of auto, simd, scalar. Changes the speed, never the result.
            threads: Changes the speed, never the result. Default: one for each
                processor.
            record: Default: all species, or a .net file's groups. One text, or a list.
            observe: Also record a formula. A dict of formulas by name.
            quantiles: Quantiles at each time, as in 0.05,0.5,0.95. A list.
            sweep: VALUES is FIRST:LAST:COUNT, FIRST:LAST:COUNT:log or V1,V2,V3. A dict
                of lists, or of such texts, by name.
            points: A CSV file with a column for each name and a row for each point. A
                DataFrame or a path.
            independent_points: Give each point its own random streams. By default a
                point equals a run with `set`.
            amounts: One of counts, units. Take an SBML file's amounts as counts
                (default) or convert them through their units.
            scale: Individuals in one of the model's units; auto picks a power of ten
                that gives usable counts.
            net_laws: One of split, sign. Split plain net laws (default); sign also runs
                any other reaction backwards while its law is negative.
            falling_factorials: Read k*A^2 as k*A*(A-1) in a reaction that uses two A,
                and so on.
            fix: Make a species a boundary species. One text, or a list.
            origin: The date of time 0, as in 2020-03-01. Times may then be dates, and
                count in days.
            progress: Show a progress bar. Default: on a terminal and in a notebook.

        Raises:
            InputError: The model or an argument cannot be used.
            SimulationError: The work failed. In a sweep, see `Result.failures` instead.
        """
        return self._result("likelihood", locals())

    def fit(
        self,
        *,
        data: types.Table | None = None,
        time_column: str | None = None,
        measure: types.NamedTexts | None = None,
        likelihood: str | None = None,
        n: int | float | None = None,
        particles: int | float | None = None,
        estimate: types.NamedTexts | None = None,
        goal: str | None = None,
        profile: types.Texts | None = None,
        chains: int | float | None = None,
        max_draws: int | float | None = None,
        output: types.Path | None = None,
        overwrite: bool | None = None,
        resume: bool | None = None,
        checkpoint_every: float | str | None = None,
        start: types.Time | None = None,
        seed: int | float | None = None,
        set: types.NamedNumbers | None = None,
        below_zero: str | None = None,
        max_events: int | float | None = None,
        method: str | None = None,
        epsilon: float | None = None,
        step: float | None = None,
        tolerance: float | None = None,
        kernel: str | None = None,
        threads: int | float | None = None,
        record: types.Texts | None = None,
        observe: types.NamedTexts | None = None,
        quantiles: types.Numbers | None = None,
        amounts: str | None = None,
        scale: float | str | None = None,
        net_laws: str | None = None,
        falling_factorials: bool | None = None,
        fix: types.Texts | None = None,
        origin: types.Time | None = None,
        progress: bool | None = None,
    ) -> Result:
        """Draws from the posterior of some parameters, or finds their most likely
        values. It needs no tuning. `run()` with `from_` then makes a forecast.

        Args:
            data: A CSV file with a row for each time. Empty and NA cells are missing. A
                DataFrame or a path.
            time_column: Default: time, or else the first column.
            measure: As in 'cases ~ poisson(I)'. Also negbinomial, binomial,
                betabinomial, normal, lognormal and exactly. A dict of distributions by
                name, or texts of the form COLUMN ~ LAW.
            likelihood: One of particle, master, lna. A particle filter (default), the
                master equation, or an approximate Kalman filter.
            n: Short for `particles`.
            particles: Default: 10000 for a likelihood. A fit tunes it.
            estimate: A name and its prior, as in 'beta ~ loguniform(0.1, 10)'. A dict
                of distributions by name, or texts of the form NAME ~ PRIOR.
            goal: One of posterior, maximum. Default: posterior. For maximum, the priors
                give only ranges and starts.
            profile: With `goal="maximum"`: a profile likelihood and its interval. One
                text, or a list.
            chains: Default: 4.
            max_draws: Give up after this many draws in each chain. Default: 25000, or
                fewer if they are very costly.
            output: The result folder. Default: a temporary one, which is deleted with
                the result.
            overwrite: Replace the result in `output`.
            resume: Finish the work in `output`, or start it.
            checkpoint_every: Default: 60. Ctrl-C and SIGTERM also save one.
            start: The clock's first value. Default: 0.
            seed: Default: drawn, printed and stored.
            set: Change a parameter or an initial count. A dict of numbers by name.
            below_zero: One of error, block. A firing that would make a count negative
                is an error (default) or has propensity 0.
            max_events: Fail if a replicate fires more often. Default: 1e9.
            method: Exact: direct, sorting, next-reaction, rssa-cr, first-reaction,
                composition-rejection, rssa, partial-propensity. Approximate: tau-leap,
                langevin, binomial. Default: auto, which is exact.
            epsilon: Bound on the relative change in one step of an approximate method.
            step: A fixed step for an approximate method. binomial needs one.
            tolerance: Relative error of a step in rate rules, under hybrid. Default:
                1e-8.
            kernel: One of auto, simd, scalar. Changes the speed, never the result.
            threads: Changes the speed, never the result. Default: one for each
                processor.
            record: Default: all species, or a .net file's groups. One text, or a list.
            observe: Also record a formula. A dict of formulas by name.
            quantiles: Quantiles at each time, as in 0.05,0.5,0.95. A list.
            amounts: One of counts, units. Take an SBML file's amounts as counts
                (default) or convert them through their units.
            scale: Individuals in one of the model's units; auto picks a power of ten
                that gives usable counts.
            net_laws: One of split, sign. Split plain net laws (default); sign also runs
                any other reaction backwards while its law is negative.
            falling_factorials: Read k*A^2 as k*A*(A-1) in a reaction that uses two A,
                and so on.
            fix: Make a species a boundary species. One text, or a list.
            origin: The date of time 0, as in 2020-03-01. Times may then be dates, and
                count in days.
            progress: Show a progress bar. Default: on a terminal and in a notebook.

        Raises:
            InputError: The model or an argument cannot be used.
            SimulationError: The work failed. In a sweep, see `Result.failures` instead.
        """
        return self._result("fit", locals())

    def check(
        self,
        *,
        full: bool | None = None,
        until: types.Time | None = None,
        every: float | None = None,
        times: types.Times | None = None,
        start: types.Time | None = None,
        n: int | float | None = None,
        replicates: int | float | None = None,
        seed: int | float | None = None,
        set: types.NamedNumbers | None = None,
        below_zero: str | None = None,
        max_events: int | float | None = None,
        output: types.Path | None = None,
        overwrite: bool | None = None,
        resume: bool | None = None,
        checkpoint_every: float | str | None = None,
        shard: float | str | None = None,
        method: str | None = None,
        epsilon: float | None = None,
        step: float | None = None,
        tolerance: float | None = None,
        kernel: str | None = None,
        threads: int | float | None = None,
        record: types.Texts | None = None,
        observe: types.NamedTexts | None = None,
        covariance: bool | None = None,
        keep_events: int | float | None = None,
        keep: int | float | None = None,
        histogram: bool | None = None,
        quantiles: types.Numbers | None = None,
        given: str | None = None,
        stop_when: str | None = None,
        passage: types.Texts | None = None,
        burn_in: types.Time | None = None,
        stationary: bool | None = None,
        correlation: float | None = None,
        spectrum: bool | None = None,
        segment: float | None = None,
        taper: str | None = None,
        crossings: bool | None = None,
        crossing_level: types.NamedNumbers | None = None,
        crossing_band: float | None = None,
        circulation: types.Pairs | None = None,
        sweep: types.NamedLists | None = None,
        points: types.Table | None = None,
        independent_points: bool | None = None,
        vary: types.NamedTexts | None = None,
        design: str | None = None,
        versus: types.NamedNumbers | None = None,
        sensitivity: types.Texts | None = None,
        sensitivity_step: float | None = None,
        precision: types.NamedTexts | None = None,
        from_: types.Path | Result | None = None,
        amounts: str | None = None,
        scale: float | str | None = None,
        net_laws: str | None = None,
        falling_factorials: bool | None = None,
        fix: types.Texts | None = None,
        origin: types.Time | None = None,
        progress: bool | None = None,
    ) -> str:
        """Shows a model as understood: initial counts, reactions, propensities,
        conservation laws, and the method that auto picks. Takes any arguments of run
        and checks them too, but simulates and writes nothing.

        Args:
            full: Print all of a large model, not a screenful.
            until: The time at which replicates end.
            every: The time between samples. Default: `until`/100.
            times: Sample times in place of `every`. The last is the default for
                `until`. A list, a DataFrame or a path.
            start: The clock's first value. Default: 0.
            n: Short for `replicates`.
            replicates: Replicates at each point, as 1000000, 1e6 or 1_000_000. Default:
                1000.
            seed: Default: drawn, printed and stored.
            set: Change a parameter or an initial count. A dict of numbers by name.
            below_zero: One of error, block. A firing that would make a count negative
                is an error (default) or has propensity 0.
            max_events: Fail if a replicate fires more often. Default: 1e9.
            output: The result folder. Default: a temporary one, which is deleted with
                the result.
            overwrite: Replace the result in `output`.
            resume: Finish the run in `output`, start it, or extend it to a larger `n`.
            checkpoint_every: Default: 60. Ctrl-C and SIGTERM also save one.
            shard: Do part I of N, from 0; 'auto' in a Slurm array. Needs `seed`.
            method: Exact: direct, sorting, next-reaction, rssa-cr, first-reaction,
                composition-rejection, rssa, partial-propensity. Approximate: tau-leap,
                langevin, binomial. Default: auto, which is exact. For theory: lna
                (default), ode, master.
            epsilon: Bound on the relative change in one step of an approximate method.
            step: A fixed step for an approximate method. binomial needs one.
            tolerance: Relative error of a step in rate rules, under hybrid. Default:
                1e-8.
            kernel: One of auto, simd, scalar. Changes the speed, never the result.
            threads: Changes the speed, never the result. Default: one for each
                processor.
            record: Default: all species, or a .net file's groups. One text, or a list.
            observe: Also record a formula. A dict of formulas by name.
            covariance: Covariances at each time. Default up to 32 variables.
            keep_events: Store every firing of the first `keep_events` replicates.
            keep: Store the sampled paths of the first `keep` replicates.
            histogram: The distribution at each time.
            quantiles: Quantiles at each time, as in 0.05,0.5,0.95. A list.
            given: Count only the replicates in which `given` holds at `until`.
            stop_when: Hold the state from the first moment `stop_when` is true.
            passage: Measure the first time `passage` is true. One text, or a list.
            burn_in: The start of the window. Default: `start`.
            stationary: Pooled moments. Implied by those below.
            correlation: Lagged covariances of all ordered pairs.
            spectrum: Power and cross spectra, and their peaks.
            segment: The time in one segment of a spectrum. Default: the window.
            taper: One of hann, none. Default: hann.
            crossings: Intervals between crossings of a level.
            crossing_level: Default: each replicate's own mean. A dict of numbers by
                name.
            crossing_band: Count a crossing once the path is half this far past the
                level.
            circulation: The rate of sweeping area in the (A, B) plane. A pair of names,
                or a list of pairs.
            sweep: VALUES is FIRST:LAST:COUNT, FIRST:LAST:COUNT:log or V1,V2,V3. A dict
                of lists, or of such texts, by name.
            points: A CSV file with a column for each name and a row for each point. A
                DataFrame or a path.
            independent_points: Give each point its own random streams. By default a
                point equals a run with `set`.
            vary: Spread the points of a design over a continuous distribution. A dict
                of formulas by name.
            design: lhs:N, sobol:N or saltelli:N, which adds Sobol indices. Default:
                sobol:256.
            versus: Give each replicate a coupled twin with this value, and subtract it.
                A dict of numbers by name.
            sensitivity: The derivative of each mean by these parameters or initial
                counts. One text, or a list.
            sensitivity_step: The share by which each is raised and lowered. Default:
                0.05.
            precision: Run each point until a mean has this standard error, as in I=0.5
                or I=1%. `n` is then the ceiling, by default 1e6. A dict of formulas by
                name.
            from_: Start each replicate at a fit's last datum, from a draw of its
                parameters and state. With `start`, start afresh from drawn parameters.
                A result or a path.
            amounts: One of counts, units. Take an SBML file's amounts as counts
                (default) or convert them through their units.
            scale: Individuals in one of the model's units; auto picks a power of ten
                that gives usable counts.
            net_laws: One of split, sign. Split plain net laws (default); sign also runs
                any other reaction backwards while its law is negative.
            falling_factorials: Read k*A^2 as k*A*(A-1) in a reaction that uses two A,
                and so on.
            fix: Make a species a boundary species. One text, or a list.
            origin: The date of time 0, as in 2020-03-01. Times may then be dates, and
                count in days.
            progress: Show a progress bar. Default: on a terminal and in a notebook.

        Raises:
            InputError: The model or an argument cannot be used.
        """
        return self._text("check", locals())

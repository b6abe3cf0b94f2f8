import type { Families } from "../../family.ts";

/** Typed equations. */
export const typed: Families = {
  "alfven-packet": (vary) => ({
    grid: { x: [-25, 25, 80] },
    time: { end: 2, steps: 12 },
    constants: vary({ a: 0.9, k: 0.4 }),
    parameters: { equations: "i*b_t + b_xx + i*dx(abs2(b)*b) = 0", invariants: { energy: "abs2(b)" } },
    initial: { b: "a*exp(-x^2/6 - i*k*x)" },
  }),
  "internal-wave-si": (vary) => ({
    grid: { x: [-2000, 2000, 96] },
    time: { end: 4000, steps: 32 },
    constants: vary({ a: 8, w: 130 }),
    parameters: { equations: "h_t - 0.02*h*h_x - 6e-4*h^2*h_x + 120*h_xxx = 0", invariants: { volume: "h" } },
    initial: { h: "-a*sech(x/w)^2" },
  }),
  "ostrovsky-tide": (vary) => ({
    grid: { x: [0, 20, 32] },
    time: { end: 6, steps: 24 },
    constants: vary({ a: 0.8, f: 0.1 }),
    parameters: {
      equations: "u_t + u*u_x + 0.5*u_xxx = f*Ix(u)",
      operators: { Ix: "where(abs(kx) > 0, 1/(i*kx), 0)" },
      invariants: { momentum: "u^2" },
    },
    initial: { u: "a*sin(pi*x/10)" },
  }),
  "whitham-hump": (vary) => ({
    grid: { x: [-35, 65, 128] },
    time: { end: 30, steps: 40 },
    constants: vary({ a: 0.12, w: 3.5 }),
    parameters: {
      equations: "h_t + 1.5*h*h_x + K(h_x) = 0",
      operators: { K: "where(k2 > 0, sqrt(tanh(abs(kx))/abs(kx)), 1)" },
      dealias: 1.5,
    },
    initial: { h: "a*exp(-(x/w)^2)" },
  }),
  "boussinesq-head-on": (vary) => ({
    grid: { x: [-60, 60, 96] },
    time: { end: 28, steps: 64 },
    constants: vary({ p: 0.5 }),
    parameters: { equations: "u_tt = u_xx - u_xxxx - dx(dx(u^2))" },
    initial: {
      u: "1.5*p^2*(sech(p*(x + 12)/2)^2 + sech(p*(x - 12)/2)^2)",
      u_t: "1.5*p^3*sqrt(1 - p^2)*(sech(p*(x + 12)/2)^2*tanh(p*(x + 12)/2) - sech(p*(x - 12)/2)^2*tanh(p*(x - 12)/2))",
    },
  }),
  "bragg-grating": (vary) => ({
    grid: { x: [-24, 24, 80] },
    time: { end: 6, steps: 6 },
    constants: vary({ a: 0.6, kappa: 1 }),
    parameters: {
      equations: [
        "i*F_t + i*F_x + kappa*B + (abs2(F)/2 + abs2(B))*F = 0",
        "i*B_t - i*B_x + kappa*F + (abs2(B)/2 + abs2(F))*B = 0",
      ],
      invariants: { power: "abs2(F) + abs2(B)" },
    },
    initial: { F: "a*sech(0.7*x)*exp(0.3*i*x)", B: "-a*sech(0.7*x)*exp(-0.3*i*x)" },
  }),
  "raman-amplifier": (vary) => ({
    grid: { x: [-20, 20, 64] },
    time: { end: 7, steps: 12 },
    constants: vary({ a: 0.5, s: 0.1, nu: 0.3 }),
    parameters: { equations: ["P_t + P_x = -S*Q", "S_t - S_x = P*Q", "Q_t + nu*Q = P*S"] },
    initial: { P: "a*exp(-(x + 4)^2/9)", S: "s*exp(-(x - 4)^2/2)", Q: 0 },
  }),
  "rabi-pulse-on-a-mixture": (vary) => ({
    grid: { x: [-10, 10, 40] },
    time: { end: 3, steps: 64 },
    constants: vary({ g: 3, r: 2.5, w: 0.2 }),
    parameters: {
      equations: [
        "i*p_t = -p_xx/2 + (x^2/2 + g*abs2(p) + 0.9*g*abs2(q))*p + rabi*q",
        "i*q_t = -q_xx/2 + (x^2/2 + 0.8*g*abs2(q) + 0.9*g*abs2(p))*q + rabi*p",
      ],
      define: { rabi: "r*exp(-((t - 1.2)/w)^2)" },
      invariants: { atoms: "abs2(p) + abs2(q)" },
    },
    initial: { p: "0.8*exp(-x^2/3)", q: 0 },
  }),
  "steel-beam-hammer-si": (vary) => ({
    grid: { x: [0, 2, 16], boundary: "dirichlet" },
    time: { end: 0.05, steps: 80 },
    constants: vary({ stiffness: 220, f: 900, tap: 0.002 }),
    parameters: {
      equations: "w_tt + 6*w_t + stiffness*w_xxxx + 2e9*w^3 = f*exp(-((x - 0.8)/0.15)^2 - ((t - 0.012)/tap)^2)",
    },
    initial: { w: 0 },
  }),
  "dendrite-synapse-si": (vary) => ({
    grid: { x: [0, 1e-3, 20], boundary: "neumann" },
    time: { end: 0.02, steps: 20 },
    constants: vary({ D: 8e-6, tau: 0.015, g: 600 }),
    parameters: {
      equations: "V_t = D*V_xx - (V + 0.065)/tau - g*exp(-((x - 3e-4)/6e-5)^2 - ((t - 0.009)/0.001)^2)*V",
    },
    initial: { V: -0.065 },
  }),
  "gray-scott-spot": (vary) => ({
    grid: { x: [0, 60, 32], boundary: "neumann" },
    time: { end: 150, steps: 64 },
    constants: vary({ a: 0.25, w: 5 }),
    parameters: { equations: ["U_t = U_xx - U*V^2 + 0.04*(1 - U)", "V_t = 0.5*V_xx + U*V^2 - 0.1*V"] },
    initial: { U: "1 - 0.5*exp(-((x - 25)/w)^2)", V: "a*exp(-((x - 25)/w)^2)" },
  }),
  "chemotactic-aggregation": (vary) => ({
    grid: { x: [0, 12, 20], boundary: "neumann" },
    time: { end: 6, steps: 20 },
    constants: vary({ chi: 2.6, a: 0.2 }),
    parameters: { equations: ["n_t = n_xx - chi*dx(n*c_x)", "c_t = c_xx + n - c"], invariants: { cells: "n" } },
    initial: { n: "1 + a*cos(pi*x/6) + 0.1*cos(5*pi*x/12)", c: 1 },
    unstable: true,
  }),
  "convection-rolls-with-noise": (vary) => ({
    grid: { x: [0, 12 * Math.PI, 40] },
    time: { end: 20, steps: 1024 },
    constants: vary({ r: 0.3, a: 0.4 }),
    parameters: { equations: "u_t = (r - 1)*u - 2*u_xx - u_xxxx - u^3 + 1e-10*xi", noise: { xi: { seed: 11 } } },
    initial: { u: "a*cos(x)*(1 + 0.5*cos(x/6))" },
  }),
  "film-levelling": (vary) => ({
    grid: { x: [0, 2 * Math.PI, 12] },
    time: { end: 6, steps: 8 },
    constants: vary({ a: 0.12, b: 0.06 }),
    parameters: { equations: "h_t + 0.03*h_xxxx + 0.03*dx((h^3 - 1)*re(h_xxx)) = 0", invariants: { volume: "h" } },
    initial: { h: "1 + a*cos(x) + b*sin(3*x)" },
  }),
  "epidemic-with-lockdown": (vary) => ({
    grid: { x: [0, 40, 16], boundary: "neumann" },
    time: { end: 40, steps: 80 },
    constants: vary({ beta: 0.5, D: 0.4 }),
    parameters: {
      equations: [
        "S_t = D*S_xx - contact*S*(I + 0.5*J)",
        "I_t = D*I_xx + contact*S*I - 0.15*I",
        "J_t = D*J_xx + 0.5*contact*S*J - 0.3*J",
        "R_t = D*R_xx + 0.15*I + 0.3*J",
      ],
      define: { contact: "beta*(0.7 - 0.3*tanh(t - 18))" },
      invariants: { people: "S + I + J + R" },
    },
    initial: { S: 1, I: "0.02*exp(-x^2/8)", J: 0, R: 0 },
    scales: { J: 0.02 },
  }),
  "freedericksz-cell-si": (vary) => ({
    grid: { x: [0, 1e-5, 20], boundary: "dirichlet" },
    time: { end: 0.05, steps: 12 },
    constants: vary({ K: 1e-11, torque: 20 }),
    parameters: { equations: "0.1*theta_t = K*theta_xx + torque*sin(theta)*cos(theta)" },
    initial: { theta: "0.1*sin(pi*x/1e-5) + 0.05*sin(2*pi*x/1e-5)" },
  }),
  "boltzmann-equilibrium": (vary) => ({
    grid: { x: [0, 2 * Math.PI, 20] },
    time: { end: 10, steps: 32 },
    constants: vary({ D: 0.5, b: 0.3 }),
    parameters: { equations: "p_t = D*p_xx + dx((sin(x) + 2*b*sin(2*x))*p)", invariants: { probability: "p" } },
    initial: { p: "0.1*exp((cos(x) + b*cos(2*x))/D)" },
  }),
  "polariton-reservoir": (vary) => ({
    grid: { x: [-24, 24, 64] },
    time: { end: 6, steps: 32 },
    constants: vary({ pump: 3, w: 4 }),
    data: { vacuum: { rough: 0, seed: 13, norm: "max", complex: true } },
    parameters: {
      equations: [
        "i*psi_t = -psi_xx/2 + (0.5*abs2(psi) + 0.4*n)*psi + i/2*(n - 1)*psi",
        "n_t = pump*exp(-(x/w)^2) - (1.5 + abs2(psi))*n",
      ],
    },
    initial: { psi: "0.5*exp(-x^2/8) + 1e-10*vacuum", n: 0 },
  }),
  "long-short-resonance": (vary) => ({
    grid: { x: [-30, 30, 160] },
    time: { end: 4, steps: 64 },
    constants: vary({ a: 0.8, k: 0.7 }),
    parameters: { equations: ["i*S_t + S_xx = L*S", "L_t + dx(abs2(S)) = 0"], invariants: { action: "abs2(S)" } },
    initial: { S: "a*sqrt(4*k)*sech(a*(x + 3))*exp(i*k*x)", L: "-1.8*a^2*sech(a*(x + 3))^2" },
  }),
  "geostrophic-adjustment-si": (vary) => ({
    grid: { x: [-5e5, 5e5, 48] },
    time: { end: 1e5, steps: 40 },
    constants: vary({ f: 1e-4, a: 10, w: 5e4 }),
    parameters: {
      equations: ["h_t + dx(h*u) = 0", "u_t + u*u_x - f*v + 0.02*h_x = 0", "v_t + u*v_x + f*u = 0"],
      invariants: { volume: "h" },
    },
    initial: { h: "200 + a*exp(-(x/w)^2)", u: 0, v: 0 },
  }),
  "camassa-holm-swell": (vary) => ({
    grid: { x: [0, 20, 20] },
    time: { end: 4, steps: 16 },
    constants: vary({ a: 0.25, kappa: 0.5 }),
    parameters: {
      equations: "u_t - u_xxt + 2*kappa*u_x + 3*u*u_x = 2*u_x*u_xx + u*u_xxx",
      invariants: { H1: "u^2 + u_x^2" },
    },
    initial: { u: "0.5 + a*cos(pi*x/10)" },
  }),
  "spin-wave-ring": (vary) => ({
    grid: { x: [0, 2 * Math.PI, 16] },
    time: { end: 3, steps: 20 },
    constants: vary({ a: 0.3, K: 1 }),
    parameters: {
      equations: "(0.05 - i)*m_t = m_xx - 2*conj(m)*m_x^2/(1 + abs2(m)) - K*m*(1 - abs2(m))/(1 + abs2(m))",
    },
    initial: { m: "a*exp(i*x) + 0.15*cos(2*x)" },
  }),
  "oscillon-without-daughter": (vary) => ({
    grid: { x: [-40, 40, 96] },
    time: { end: 20, steps: 32 },
    constants: vary({ a: 0.7, g: 0.5 }),
    parameters: {
      equations: ["phi_tt = phi_xx - phi + phi^3 - phi^5 - g*chi^2*phi", "chi_tt = chi_xx - 2*chi - g*phi^2*chi"],
    },
    initial: { phi: "a*sech(0.45*x)", chi: 0 },
    scales: { chi: 0.1, chi_t: 0.1 },
    scheme: { name: "splitting4" },
  }),
  "amplified-link-si": (vary) => ({
    grid: { x: [-2e-10, 2e-10, 80] },
    time: { end: 8e4, steps: 80 },
    constants: vary({ P: 0.02, T0: 1.5e-11 }),
    parameters: {
      equations: "A_t = i*2e-27*A_xx - 2.3e-5*cos(2*pi*t/4e4)*A + i*1.3e-3*abs2(A)*A + 1e-14*ase",
      noise: { ase: { seed: 17 } },
    },
    initial: { A: "sqrt(P)*exp(-x^2/(2*T0^2))" },
  }),
  "drift-waves-2d": (vary) => ({
    grid: { x: [0, 4 * Math.PI, 48], y: [0, 4 * Math.PI, 48] },
    time: { end: 5, steps: 8 },
    constants: vary({ a: 0.6, v: 1 }),
    parameters: {
      equations: "q_t + phi_x*q_y - phi_y*q_x - v*phi_y = 0",
      operators: { G: "-1/(1 + k2)" },
      define: { phi: "G(q)" },
      invariants: { enstrophy: "q^2" },
    },
    initial: { q: "a*cos(x + y/2) + 0.8*sin(y) + 0.4*cos(x/2)" },
  }),
  "zakharov-kuznetsov-2d": (vary) => ({
    grid: { x: [0, 6 * Math.PI, 24], y: [0, 6 * Math.PI, 24] },
    time: { end: 3, steps: 10 },
    constants: vary({ a: 0.7, b: 0.3 }),
    parameters: { equations: "u_t + u*u_x + u_xxx + u_xyy = 0", invariants: { momentum: "u^2" } },
    initial: { u: "a*cos(x/3) + b*sin(x/3 + 2*y/3)" },
  }),
  "hollow-waveguide-2d": (vary) => ({
    grid: { x: [0, Math.PI, 16], y: [0, Math.PI, 16], boundary: "dirichlet" },
    time: { end: 1.5, steps: 24 },
    constants: vary({ a: 1.1, b: 0.4 }),
    parameters: { equations: "i*E_t + lap(E)/2 + abs2(E)*E + 0.05*i*E = 0" },
    initial: { E: "2*a*sin(x)^5*sin(y)^3 + i*b*sin(2*x)*sin(y)" },
  }),
  "reactants-mixing-2d": (vary) => ({
    grid: { x: [0, 1, 20], y: [0, 1, 20], boundary: "neumann" },
    time: { end: 1, steps: 8 },
    constants: vary({ k: 12, D: 0.003 }),
    parameters: {
      equations: ["A_t = D*lap(A) - k*A*B", "B_t = 2*D*lap(B) - k*A*B"],
      invariants: { excess: "A - B" },
    },
    initial: { A: "exp(3*cos(pi*x) + 2*cos(pi*y) - 4.5)", B: "0.5 - 0.4*cos(2*pi*x)*cos(pi*y)" },
  }),
};

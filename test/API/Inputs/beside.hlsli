#pragma once
#define BESIDE 100
